"""What pages, reports and commands may ask about the wording of any study."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterator, Mapping
from typing import ClassVar, Generic, TypeVar

from ..results import checks
from ..results.headlines import Headline
from ..results.result import Result
from ..study import Study

S = TypeVar("S", bound=Study)


class Presentation(ABC, Generic[S]):
    """The words and the leading figures of one study. No verdict depends on them."""

    reports_details: ClassVar[bool] = False
    """Whether the report needs the study's `details`, because they hold its main answers."""

    def __init__(self, study: S) -> None:
        self.study = study

    @abstractmethod
    def headlines(self, result: Result) -> list[Headline]:
        """Three or four figures for the top of a page."""

    @abstractmethod
    def summary(self, result: Result) -> str:
        """The answer in one sentence, which is shown if the study has no check."""

    @abstractmethod
    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        """The rows to export.

        Each holds the curve's name, the abscissa and its unit, the quantity, its value, its two
        bounds, and the doubts that they cover.
        """

    def question(self) -> str:
        """What the inputs ask, where that says more than the question of their kind."""
        return ""

    def focused(self, result: Result) -> S:
        """The same study, with its headline curve on the case that the headlines describe.

        The views and the charts that show a single case take it from that study.
        """
        return self.study

    def condensed(self, result: Result) -> Result:
        """The result as verdicts, legends and tables show it, with the deciding check first.

        It may leave out curves and checks that have a view of their own, but keeps the verdict.
        """
        return result

    def governing(self, result: Result) -> str:
        """A sentence on which of several cases decides the answer. It may be empty."""
        return ""

    def choice(self, result: Result) -> str:
        """A sentence that warns if the user's choice takes the headlines off the deciding case."""
        return ""

    def answer(self, result: Result) -> list[str]:
        """The lines of the verdict: one sentence, and then what governs it."""
        governs = f"{self.governing(result)} {self.choice(result)}".strip()
        lines = checks.leading_sentences(self.condensed(result).checks, governs)
        return lines or list(filter(None, [self.summary(result), governs]))

    def comparable_headlines(self, result: Result) -> list[Headline]:
        """The headlines of a baseline, with those that would lead if another check decided."""
        return self.headlines(result)

    def signed_headlines(self, result: Result) -> list[Headline]:
        """The headlines of a report's first page."""
        return self.headlines(result)

    def headline_scope(self, result: Result) -> str:
        """The name of the case that the headlines describe, if they leave others out."""
        return ""

    def shown_labels(self, result: Result) -> Mapping[str, str]:
        """The label of each life curve of the condensed result."""
        return self.result_labels()

    def result_labels(self) -> Mapping[str, str]:
        """The label of each life curve in a result, including those of the study's `details`."""
        return {}

    def read_all(self, result: Result) -> None:
        """Read every figure that is shown of a result, so that thinning it keeps them exact."""
        self.headlines(result)
        self.answer(result)
        deque(self.curve_points(result), maxlen=0)

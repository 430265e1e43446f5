"""What the presentations of all fits share."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import TypeVar

from ...presentation import Presentation
from ...results.coverage import briefly
from ...results.headlines import Headline, of_figure
from ...results.result import Result
from ..base import FitStudy

F = TypeVar("F", bound=FitStudy)


class FitPresentation(Presentation[F]):
    """The presentation of a fit, whose headlines and exported rows are its figures."""

    @abstractmethod
    def leading(self, result: Result) -> Iterable[str]:
        """The names of the figures that are the headlines of a page and of a report."""

    def headlines(self, result: Result) -> list[Headline]:
        return [
            of_figure(result.figures[name], name)
            for name in self.leading(result)
            if name in result.figures
        ]

    def curve_points(self, result: Result) -> Iterator[tuple[object, ...]]:
        for name, figure in result.figures.items():
            bounds = (
                (*figure.bounds, briefly(figure.covers or result.covers))
                if figure.bounds
                else ("", "", "")
            )
            yield name, "", figure.unit, figure.label, figure.value, *bounds

"""How a law declares the range in which it holds.

A law has a `Validity`, which is a list of limits. A limit is a function that compares the law with
the use that a study makes of it. Where the study has left the range, it yields one of three things:

- a `Finding`, which stands whatever the numbers say;
- `Needed`, which asks for an input that could decide, unless the study fails anyway;
- a `CrossCheck`, which the study must also meet. It serves where a reading on the safe side can be
  computed, so that a part with margin to spare is not held back.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self, TypeVar

from .finding import Finding


class Needed(NamedTuple):
    """A request for an input, whose finding is raised unless the study fails anyway."""

    finding: Finding


@dataclass(frozen=True)
class CrossCheck:
    """The same study with some inputs on the safe side."""

    code: str
    """The code of the finding that is raised if the cross-check does not meet.

    The finding's values are `survive`, `life` and `unit`.
    """
    changes: Mapping[str, Any]
    """The new value, already built, at each dotted path; or a function of the old value.

    An empty path stands for the place of the law itself.
    """
    input: str = ""
    """The dotted path of the input that would make the cross-check needless."""
    warning: str = ""
    """The code of a finding that is raised if the cross-check gives much shorter lives.

    It is raised even if the cross-check meets, or if nothing is required. Its values are `gamma`,
    `shorter`, `longer` and `unit`.
    """

    apart: bool = False
    """Whether it must be run alone, because it would undo the changes of other cross-checks."""

    def at(self, path: str) -> Self:
        """The same cross-check, with `path` put before each of its own paths."""
        changes = {f"{path}.{place}".rstrip("."): value for place, value in self.changes.items()}
        return (
            replace(self, changes=changes, input=".".join(filter(None, (path, self.input))))
            if path
            else self
        )


Outcome = Finding | Needed | CrossCheck
Limit = Callable[[Any, Any], Iterable[Outcome]]
L = TypeVar("L", bound=Limit)

_STATEMENTS: dict[Limit, str] = {}
DECLARED: dict[str, "Validity"] = {}
"""Every validity that has been imported, by its law. The manual is generated from these."""


def limit(statement: str) -> Callable[[L], L]:
    """Marks a function as a limit.

    `statement` says in whole sentences where the law holds, for the manual.
    """

    def declare(function: L) -> L:
        _STATEMENTS[function] = statement
        return function

    return declare


@dataclass(frozen=True)
class Validity:
    """A law's range of validity, as a list of limits."""

    law: str
    """The law's name in the manual."""
    limits: tuple[Limit, ...]
    statements: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        if not self.limits:
            raise TypeError(f"{self.law} declares no limit, but no law holds everywhere.")
        object.__setattr__(self, "statements", tuple(_STATEMENTS[one] for one in self.limits))
        DECLARED[self.law] = self

    def outcomes(self, law: object, use: object = None) -> Iterator[Outcome]:
        """The findings, requests and cross-checks of every limit, for this use of the law."""
        for test in self.limits:
            yield from test(law, use)


def placed(
    outcomes: Iterable[Outcome], path: str = "", subject: str = "", curve: str = ""
) -> Iterator[Outcome]:
    """The outcomes of a law that sits at `path` in a study.

    A subject and a curve say which part they are about.
    """

    def moved(found: Finding) -> Finding:
        return (found.on(curve) if curve else found).at(path).about(subject)

    for outcome in outcomes:
        if isinstance(outcome, CrossCheck):
            yield outcome.at(path)
        else:
            yield Needed(moved(outcome.finding)) if isinstance(outcome, Needed) else moved(outcome)


def plain_findings(outcomes: Iterable[Outcome]) -> list[Finding]:
    """The outcomes that are findings already, and so need no run of the study."""
    return [outcome for outcome in outcomes if isinstance(outcome, Finding)]

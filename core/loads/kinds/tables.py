"""A load as a table of amplitudes or of ranges, with their counts and perhaps their means."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, Field

from ...schema.alternatives import Alternatives, Way
from ...schema.findings import finding
from ...schema.findings.validity import Outcome, Validity, limit
from ...schema.inputs import LIFE, About, NonNegative, Number, Positive, TableColumn
from ...schema.rows import Table, cells, columns_of
from ..short_records import FEW, lengthened, share_of_largest
from ..steps import LEAST_COUNTS, are_shares, loaded
from .load import CycleRate, Levels, Load, LoadUse, safer_load, within_any_metal

_FEWEST_COUNTED = 30
_THIN_TOP = 0.1
"""The share of damage that the five largest of about 3,000 Rayleigh amplitudes do at slope 6."""
_COUNTS = (
    "The counts are the cycles in a unit of life spent wholly in this condition. "
    "With a cycle rate, they only share that rate out."
)
_Step = Annotated[tuple[float, ...], cells(NonNegative, NonNegative, then=Number, most=3)]
_Steps = Annotated[tuple[_Step, ...], Field(fail_fast=True), AfterValidator(loaded)]
_Length = Annotated[
    Positive,
    About(
        "Service counted",
        "What the table's counts stand for, such as a record's length, if that is "
        "not one unit of life.",
        unit=LIFE,
        example=1,
    ),
]


class Tabled(Load):
    """Rows of a stress in MPa, a count and an optional mean in MPa."""

    alternatives = (
        Alternatives(Way("Rate", ("cycles",)), Way("Length", ("length",)), optional=True),
    )
    per_amplitude: ClassVar[int]
    """The table's stress over the amplitude."""

    cycles: CycleRate | None = None
    length: _Length | None = None

    @property
    @abstractmethod
    def rows(self) -> Table:
        """The table as it was given."""

    @abstractmethod
    def with_rows(self, rows: Table) -> Self:
        """The same load with another table."""

    @property
    def counted(self) -> float:
        """The sum of the table's counts."""
        return sum(row[1] for row in self.rows)

    def levels(self) -> Levels:
        stresses, counts, means = columns_of(self.rows, 0, 0, 0)
        cycles = (
            counts * (self.cycles / counts.sum()) if self.cycles else counts / (self.length or 1)
        )
        return Levels(stresses / self.per_amplitude, means, cycles)

    def more_often(self, times: float) -> Self:
        if self.cycles:
            return replace(self, cycles=self.cycles * times)
        return replace(self, length=(self.length or 1) / times)

    def lengthened(self, service: float) -> Self:
        """This record with the cycles that it may have missed in `service` units of life."""
        longer = self.with_rows(lengthened(self.rows, self.levels().cycles.sum() * service))
        return longer.more_often(longer.counted / self.counted) if self.cycles else longer

    @property
    def validity(self) -> Validity:
        return TABLES

    def restated(self, name: str) -> Any:
        """A table keeps its numbers as amplitudes or as ranges, and its counts give a rate."""
        if name in ("steps", "ranges"):
            return [list(row) for row in self.rows]
        if name == "cycles" and not are_shares(self.counted):
            return self.counted / (self.length or 1)
        return None


class Amplitudes(Tabled):
    label = "Amplitudes"
    per_amplitude = 1

    steps: Annotated[
        _Steps,
        About(
            "Amplitudes",
            _COUNTS,
            unit="MPa",
            example=[[90, 5000], [60, 25000], [30, 70000]],
            columns=(
                TableColumn("Amplitude", "MPa", holds="amplitude"),
                TableColumn("Count", holds="count"),
                TableColumn("Mean", "MPa"),
            ),
            optional_columns=1,
        ),
    ]

    @property
    def rows(self) -> Table:
        return self.steps

    def with_rows(self, rows: Table) -> Self:
        return replace(self, steps=rows)


class Ranges(Tabled):
    label = "Ranges"
    per_amplitude = 2

    ranges: Annotated[
        _Steps,
        About(
            "Ranges",
            f"From trough to peak: twice the amplitude. {_COUNTS}",
            unit="MPa",
            example=[[180, 5000], [120, 25000], [60, 70000]],
            columns=(
                TableColumn("Range", "MPa"),
                TableColumn("Count", holds="count"),
                TableColumn("Mean", "MPa"),
            ),
            optional_columns=1,
        ),
    ]

    @property
    def rows(self) -> Table:
        return self.ranges

    def with_rows(self, rows: Table) -> Self:
        return replace(self, ranges=rows)

    def from_zero(self) -> Self:
        """The same ranges, each with the mean at which its trough is zero."""
        return self.with_rows(tuple((size, count, size / 2) for size, count, *_ in self.ranges))


@limit(
    "A table without a cycle rate holds cycles. One whose counts add up to 1 or 100 holds "
    "shares, and needs a rate."
)
def _counts_are_cycles(table: Tabled, use: LoadUse) -> Iterator[Outcome]:
    total, rate = table.counted, table.cycles
    if rate is None:
        if are_shares(total) and len({row[0] for row in table.rows}) > 1:
            # With a length, the user has said what the counts stand for.
            code = "load.counts_like_shares" if table.length else "load.shares_without_rate"
            yield finding(code, total=total, length=table.length or 1, unit=use.unit).at("cycles")
    # Counts over the whole required life, with the rate to match, are a design spectrum.
    elif total >= LEAST_COUNTS and all(
        abs(total / (rate * life) - 1) > 0.01 for life in (1, use.required_life or 1)
    ):
        yield finding("load.counts_as_shares", total=total, rate=rate, unit=use.unit).at("cycles")


@limit(
    f"A counted record holds at least {_FEWEST_COUNTED} cycles. Where its {FEW} largest do over "
    f"{_THIN_TOP:.0%} of the damage at a slope of 6, the study must also meet with what its n "
    f"cycles may have missed: amplitudes higher by 1/√n, the {FEW} largest twice as often, and a "
    "Rayleigh tail up to the largest of a million cycles."
)
def record_is_long(table: Tabled, use: LoadUse) -> Iterator[Outcome]:
    if not use.is_record:
        return
    if table.counted < _FEWEST_COUNTED:
        yield finding("load.short_sample", counted=table.counted)
    elif share_of_largest(table.rows) > _THIN_TOP:
        service = use.required_life or math.inf
        yield safer_load("crosscheck.short_record", lambda old: old.lengthened(service))


TABLES = Validity(
    "A table of amplitudes or ranges", (within_any_metal, _counts_are_cycles, record_is_long)
)

"""S-N tests: from a table to the straight line and the curve with a knee."""

import re
from dataclasses import dataclass

import numpy as np

from ..fitting.sn_knee import SnKnee, fit_knee
from ..fitting.sn_line import SnData, SnLine
from ..readers.table import Column
from ..schema.errors import InputError
from ..studies.result import Figure, Result
from . import vocabulary as words
from .outcome_columns import claim_doubtful_count, claim_outcomes
from .outcomes import read_outcomes
from .quantities import LOGARITHM, cycles_scale_of, positive, seconds
from .roles import Roles
from .strength_sense import excuse_conditions, retests, reversal
from .stresses import Stresses, claim_stress, read_stresses
from .vocabulary import says, spoken


@dataclass(frozen=True)
class SnFit:
    data: SnData
    line: SnLine
    knee: SnKnee | None
    layout: str
    """How the columns were understood."""
    result: Result
    """Its `unit` is that of the stress."""

    @property
    def shows_knee(self) -> bool:
        """Whether the tests prove an endurance limit, and reach down to it."""
        return bool(self.knee and self.knee.proven and self.knee.endurance_limit.value >= self.data.stress.min())


@dataclass(frozen=True)
class SnTests:
    """The clean rows of a table of S-N tests."""

    data: SnData
    unit: str
    notes: tuple[str, ...] = ()
    layout: str = ""


def read_sn_tests(roles: Roles, stresses: Stresses, cycles_scale: float | None = None) -> SnTests:
    """Roles: `stress`, `cycles`, `failed` or `censored`, and `count`. The heading gives the default `cycles_scale`."""
    _claim(roles, stresses)
    stress, unit = read_stresses(roles, stresses)
    cycles, outlived = positive(roles, "cycles", outlived=True)
    scale = cycles_scale_of(roles, roles.columns["cycles"], cycles_scale)
    if not 1e-6 <= scale <= 1e12:
        raise InputError("The number of cycles in one unit must be between 10⁻⁶ and 10¹².")
    rows, failed, earlier, counts, _ = read_outcomes(roles, outlived, cycles)
    if earlier.any():
        raise InputError(f"Row {roles.table.rows[earlier.argmax()]}: an S-N fit takes no left-censored lives.")
    used = (counts > 0) & (cycles[rows] > 0)
    data = SnData(stress[rows][used], scale * cycles[rows][used], failed[used], counts[used])
    if doubt := reversal(roles, data.stress, data.failed, data.counts):
        # A fit would fail for some other reason, and hide this one.
        if np.unique(data.cycles[data.failed]).size == 1 or np.unique(data.stress[data.failed]).size == 1:
            raise InputError(doubt)
        roles.warn(doubt)
    roles.excuse_derived(roles.columns["cycles"], words.LIFE)
    excuse_conditions(roles)
    layout = roles.summary + (f"; cycles multiplied by {scale:,.12g}" if scale != 1 else "")
    return SnTests(data, unit, roles.finish(lambda column: retests(roles, column)), layout)


def fit_sn(tests: SnTests) -> SnFit:
    data, unit = tests.data, tests.unit
    try:
        line = SnLine(data)
    except InputError as error:
        raise InputError(" ".join([str(error), *tests.notes[:3]])) from None
    knee = fit_knee(data, line)
    warnings = (*tests.notes, *_data_warnings(data), *_knee_warnings(data, knee))
    return SnFit(data, line, knee, tests.layout, Result({}, _figures(data, line, knee, unit), warnings, unit))


def fit_sn_tests(roles: Roles, stresses: Stresses, cycles_scale: float | None = None) -> SnFit:
    return fit_sn(read_sn_tests(roles, stresses, cycles_scale))


def _cycles_rank(column: Column) -> int:
    if not (column.numeric and says(column, words.CYCLES)) or says(column, words.SECONDARY):
        return 0
    lesser = (
        says(column, words.OTHER_TIME) or says(column, words.CENSORED) or re.search("crack|per", spoken(column.name))
    )
    return 1 if lesser else 2 if LOGARITHM.search(column.heading) or seconds(column.unit) else 3


def _claim(roles: Roles, stresses: Stresses) -> None:
    claim_outcomes(roles)
    roles.claim("cycles", _cycles_rank)
    roles.claim_named("cycles", words.CYCLES)
    roles.claim(
        "cycles",
        lambda one: spoken(one.name).split()[-1:] in (["n"], ["lgn"], ["logn"]) and not roles.table.numbers_rows(one),
    )
    claim_stress(roles, stresses.kind)
    left = roles.unexplained()
    if len(left) == 2 and not roles.settled("stress") and not roles.settled("cycles"):
        # Lives span a far wider ratio than the stresses that cause them.
        sizes = (np.log(np.abs(roles.table.numbers(one, outlived=True).values) + 1e-300) for one in left)
        spans = dict(zip(left, map(np.ptp, sizes), strict=True))
        roles.columns["stress"], roles.columns["cycles"] = sorted(left, key=spans.__getitem__)
        stress, cycles = roles.columns["stress"].label, roles.columns["cycles"].label
        roles.notes.append(f"By their values, {stress} was read as the stress and {cycles} as the cycles.")
    roles.require("cycles", words.CYCLES)
    roles.require("stress", words.STRESS)
    claim_doubtful_count(roles)


def _figures(data: SnData, line: SnLine, knee: SnKnee | None, unit: str) -> dict[str, Figure]:
    figures = {
        "failures": Figure("Failures", float(data.counts @ data.failed)),
        "runouts": Figure("Run-outs", float(data.counts @ ~data.failed)),
        "line_slope": Figure.of("Straight line: slope", line.slope),
        "line_sigma": Figure.of("Straight line: sd of ln cycles", line.sigma),
    }
    if knee:
        figures |= {
            "endurance_limit": Figure.of("Median endurance limit", knee.endurance_limit, unit),
            "endurance_sigma": Figure.of("Sd of ln endurance limit" + ", assumed" * knee.tied, knee.spread),
            "knee": Figure.of("Knee", knee.knee, "cycles"),
            "slope": Figure.of("Slope above the knee", knee.slope),
            "sigma": Figure.of("Sd of ln cycles", knee.sigma),
        }
    return figures


def _data_warnings(data: SnData) -> list[str]:
    failures, longest = data.counts @ data.failed, data.cycles.max()
    at_longest = data.counts[data.failed & (data.cycles == longest)].sum()
    found = {
        "Too few stress levels to check the line's shape: failures occur at only two.": (
            np.unique(data.stress[data.failed]).size == 2
        ),
        f"With only {failures:.0f} failures, the scatter and its bounds tend to come out too small.": failures < 10,
        f"The longest life, {longest:,.0f} cycles, was read as a failure, but looks like the end of a test. "
        "If so, mark the run-outs.": at_longest > 1 or (at_longest == 1 and longest in (1e6, 2e6, 5e6, 1e7, 1e8)),
        f"No test ran beyond {longest:,.4g} cycles. Check whether the column holds thousands, millions "
        "or logarithms.": longest < 5e4,
    }
    return [text for text, holds in found.items() if holds]


def _knee_warnings(data: SnData, knee: SnKnee | None) -> list[str]:
    if knee is None:
        cause = "No specimen ran out" if data.failed.all() else "The straight line explains the run-outs"
        return [f"{cause}, so the tests show no endurance limit and only the line is given."]
    found = {
        "The tests do not prove an endurance limit: the straight line fits them nearly as well.": not knee.proven,
        "Too few stress levels have both failures and run-outs to measure the endurance limit's scatter. "
        "It is assumed to equal the scatter in stress of the finite lives.": knee.tied,
        "The slope above the knee is barely known. Test at higher stresses too.": knee.slope.high > 4 * knee.slope.low,
        "The knee's endurance limit lies below the lowest tested stress, so it is an extrapolation.": (
            knee.endurance_limit.value < data.stress.min()
        ),
    }
    return [text for text, holds in found.items() if holds]

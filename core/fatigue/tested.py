"""An S-N curve that is fitted to tests, so that a study's bounds cover the doubt in the fit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..schema.errors import InputError
from ..schema.findings import Finding, finding
from ..schema.findings.validity import CrossCheck, Outcome, Validity, limit, plain_findings
from ..schema.inputs import About, FieldError, Inputs, Positive, SafeSide, TableColumn
from ..schema.rows import Count, Failed, Table, cells, columns_of
from ..stats.arrays import Array
from ..stats.curve import Band
from ..stats.fitted import Fitted, shuffled
from ..stats.intervals import TAIL
from ..stats.random_input import PositiveRandom, Random
from ..stats.sampling import Deviates
from .curve_limits import FEWEST_CYCLES, NEGLIGIBLE, curve_suits_the_material, low_cycle
from .curve_source import CurveSource
from .exposure import Exposure
from .sn_curve import STEEPEST_SLOPE, Derived, SnCurves, SnLaw

Model = Literal["line", "knee"]
_FEWEST_FAILURES = 6
_ABOVE, _BELOW = 1.25, 0.8
"""A fit is trusted to these multiples of its highest and lowest stress. Both are assumed."""
_SHORTEST_RUN_OUT = 2e6
"""The earliest knee that the usual curves of steel have."""
_LINE_CYCLES = 1e7
"""A straight line has no knee, so its strength is stated at this number of cycles."""
_Test = Annotated[tuple[float, ...], cells(Positive, Positive, Failed, then=Count, most=4)]
_Step = Annotated[tuple[float, ...], cells(Positive, Failed, then=Count, most=3)]

EXAMPLE = {
    "model": "line",
    "rows": [[300, 2.1e4, 1], [300, 3.9e4, 1], [240, 9.5e4, 1], [240, 1.6e5, 1],
             [190, 4.2e5, 1], [190, 7.7e5, 1], [150, 1.7e6, 1], [150, 3e6, 0]],
}  # fmt: skip


class SnTests(Inputs):
    model: Annotated[
        Model,
        About(
            "Fitted curve",
            "A line has no endurance limit, so elementary Miner applies under any "
            "rule. A knee needs run-outs.",
            choices={"line": "Straight line", "knee": "With a knee"},
        ),
    ] = "line"
    rows: Annotated[
        tuple[_Test, ...],
        Field(min_length=1),
        About(
            "Specimens",
            "Failed is 1, or 0 for a run-out. They stand for the part itself: no notch or size "
            "factor is applied.",
            columns=(
                TableColumn("Amplitude", "MPa", holds="amplitude"),
                TableColumn("Cycles", holds="cycles"),
                TableColumn("Failed", holds="failed"),
                TableColumn("Count", holds="count"),
            ),
            optional_columns=1,
        ),
    ]
    staircase: Annotated[
        Annotated[tuple[_Step, ...], Field(min_length=1)] | None,
        About(
            "Staircase",
            "Outcomes without lives. They bear on the endurance limit alone.",
            columns=(
                TableColumn("Amplitude", "MPa", holds="amplitude"),
                TableColumn("Failed", holds="failed"),
                TableColumn("Count", holds="count"),
            ),
            optional_columns=1,
            example=[[140, 0], [150, 1]],
        ),
    ] = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.staircase and self.model == "line":
            raise FieldError(
                "staircase", "tells of an endurance limit, which a line has not. Choose the knee"
            )
        try:
            self.law()
        except InputError as error:
            raise FieldError("rows", f"have no finite estimate. {error}") from None
        return self

    def law(self) -> "TestedLaw":
        return _fit(self.model, self.rows, self.staircase or ())

    def own_findings(self) -> list[Finding]:
        return [*self.law().of_fit, *plain_findings(SN_FIT.outcomes(self))]


class FromTests(CurveSource):
    label = "From tests"

    tests: Annotated[
        SnTests,
        About(
            "S-N tests",
            "The curve is fitted to them, and the bounds cover the doubt in that fit.",
            example=EXAMPLE,
        ),
    ]

    def law(self, *, shear: bool) -> "TestedLaw":
        return self.tests.law()


@limit(
    f"At least {_FEWEST_FAILURES} specimens broke. With fewer, the lower bounds of the "
    "lives come out too high."
)
def _enough_failures(tests: SnTests, _: None) -> Iterator[Outcome]:
    _, _, failed, counts = columns_of(tests.rows, 0, 0, 0, 1)
    if counts @ (failed > 0) < _FEWEST_FAILURES:
        yield finding("curve.few_failures", fewest=_FEWEST_FAILURES).at("rows")


@limit(
    f"Steps lie below {_ABOVE} times the highest tested stress. Higher ones may do a damage of "
    f"{NEGLIGIBLE} in all."
)
def _not_above_the_tests(law: "TestedLaw", exposure: Exposure) -> Iterator[Outcome]:
    _, highest = law.stresses
    above = exposure.amplitudes > _ABOVE * highest
    lives = law.mean_curve().cycles(exposure.amplitudes)
    if exposure.damage(above, lives) > NEGLIGIBLE:
        amplitude = exposure.highest(exposure.amplitudes)
        yield finding("curve.above_tests", amplitude=amplitude, tested=highest).at(
            exposure.load_path
        )


@limit(
    f"A straight line holds down to {_BELOW} times the lowest tested stress. With lower steps, "
    f"the study must also meet with a slope of {STEEPEST_SLOPE:g} from there down."
)
def _not_below_the_tests(law: "TestedLaw", exposure: Exposure) -> Iterator[Outcome]:
    if law.limited:
        return
    lowest, mixture = law.stresses[0], exposure.mixture
    below = mixture.amplitudes < _BELOW * lowest
    damage = mixture.shares / law.mean_curve().cycles(mixture.amplitudes)
    if damage[below].sum() > 0.5 * damage.sum():
        yield finding("curve.below_tests", tested=lowest).at(exposure.load_path)
    if below.any():
        yield CrossCheck(
            "crosscheck.below_tests", {"steep_below_tests": SafeSide.ON}, "part.tests.rows"
        )


@limit(
    f"A step above the highest tested stress lasts at least {FEWEST_CYCLES:,.0f} cycles, as on a "
    "typed curve."
)
def _tested_or_high_cycle(law: "TestedLaw", exposure: Exposure) -> Iterator[Outcome]:
    lives = law.mean_curve().cycles(exposure.amplitudes)
    return low_cycle(np.where(exposure.amplitudes > law.stresses[1], lives, np.inf), exposure)


@limit(
    f"A knee rests on a run-out of at least {_SHORTEST_RUN_OUT:,.0f} cycles, or on a staircase. "
    "Otherwise the study must also meet with the line carried on below the limit."
)
def _run_outs_show_a_limit(law: "TestedLaw", _: Exposure) -> Iterator[Outcome]:
    _model, rows, staircase = law.tests
    longest = max((cycles for _stress, cycles, failed, *_count in rows if not failed), default=0)
    if law.limited and not staircase and longest < _SHORTEST_RUN_OUT:
        yield CrossCheck(
            "crosscheck.early_run_outs",
            {"damage_rule": "miner-elementary"},
            "part.tests.rows",
            apart=True,
        )


SN_FIT = Validity("The fit of S-N tests", (_enough_failures,))
TESTED = Validity(
    "An S-N curve from tests",
    (
        _tested_or_high_cycle,
        curve_suits_the_material,
        _not_above_the_tests,
        _not_below_the_tests,
        _run_outs_show_a_limit,
    ),
)


@dataclass(frozen=True, eq=False)
class TestedLaw(SnLaw):
    """S-N curves that are fitted to tests. `fitting.sn_doubt` defines the fit's parameters."""

    tests: tuple[Model, Table, Table]
    centre: float
    fitted: Fitted
    of_fit: tuple[Finding, ...]
    stresses: tuple[float, float]
    """The lowest and the highest tested amplitude, in MPa."""

    def __reduce__(self) -> tuple[object, ...]:
        return _fit, self.tests

    @property
    def validity(self) -> Validity:
        return TESTED

    @property
    def limited(self) -> bool:
        return self.tests[0] == "knee"

    @property
    def derived(self) -> dict[str, Derived]:  # type: ignore[override]
        sets = np.column_stack([self.fitted.best, self.fitted.sets(1)])
        curves = self._curves(sets, np.zeros(1), np.zeros(1))
        if self.limited:
            strength_label, slope_label = "Fitted endurance limit", "Fitted slope"
        else:
            strength_label = "Fitted strength at 10⁷ cycles"
            slope_label = "Fitted slope of a line, summed by elementary Miner"
        values = {
            ("fitted_strength", strength_label, "MPa"): curves.endurance_limit,
            ("fitted_slope", slope_label, ""): curves.slope,
            ("fitted_sigma", "Fitted sd of ln cycles", ""): np.exp(sets[2]),
        }
        return {
            key: Derived(label, float(row[0]), unit, _bounds(row), (self.fitted.doubt,))
            for (key, label, unit), row in values.items()
        }

    def laws(self) -> tuple[Random, Random]:
        best, curve = self.fitted.best, self.mean_curve()
        spread = math.exp(best[4]) if self.limited else math.exp(best[2]) / best[1]
        cov = math.sqrt(math.expm1(min(spread, 2) ** 2))
        mean = float(np.clip(curve.endurance_limit[0] * math.hypot(1, cov), 1e-20, 1e14))
        strength = PositiveRandom(mean=mean, cov=cov, distribution="lognormal")
        return strength, Random(mean=float(curve.slope[0]))

    def mean_curve(self) -> SnCurves:
        """The median curve of the best fit."""
        return self._curves(self.fitted.best[:, None], np.zeros(1), np.zeros(1))

    def draw(
        self, deviates: Deviates, path: str, partner: str = "", correlation: float = 0.0
    ) -> SnCurves:
        strength = deviates.correlated(
            f"{path}.endurance_limit", f"{partner}.endurance_limit", correlation
        )
        life = deviates[f"{path}.lg_knee"] if self.limited else strength
        return self._curves(deviates.parameters(self.fitted), strength, life)

    def median_strengths(self, cycles: Array) -> Band:
        """The median part's strength in MPa at each of `cycles`, with bounds from the fit."""
        sets = np.column_stack([self.fitted.best, self.fitted.sets(1)])
        curves = self._curves(sets, np.zeros(1), np.zeros(1))
        spare = curves.log_knee - np.log(cycles)[:, None]
        strengths = curves.endurance_limit * np.exp(
            (spare / curves.slope).clip(0 if self.limited else -50, 50)
        )
        return Band(strengths[:, 0], *np.array([_bounds(row) for row in strengths]).T)

    def _curves(self, sets: Array, strength: Array, life: Array) -> SnCurves:
        """The curves for these parameter sets, and these deviates of `strength` and `life`.

        A part's line is ln N = b − m·(ln σ − centre) + s·life, where b, m and ln s are the first
        three rows of `sets`. With a knee, the last two rows are the mean of ln σe and the logarithm
        of its standard deviation. A part's finite life does not depend on its endurance limit, so
        its knee is where its own line meets its own limit.
        """
        slope, log_life = sets[1].clip(0.1, 100), sets[0] + np.exp(sets[2]) * life
        if self.limited:
            log_limit = sets[3] + np.exp(sets[4]) * strength
        else:
            log_limit = self.centre + (log_life - math.log(_LINE_CYCLES)) / slope
        log_limit = log_limit.clip(self.centre - 20, self.centre + 20)
        log_knee = (log_life - slope * (log_limit - self.centre)).clip(-200, 200)
        edge = 0.0 if self.limited else _BELOW * self.stresses[0]
        return SnCurves(np.exp(log_limit), slope, log_knee, self.limited, tested_down_to=edge)


def _bounds(row: Array) -> tuple[float, float]:
    """The 95% bounds from the draws in `row[1:]`, widened to hold the best fit in `row[0]`."""
    low, high = np.quantile(row[1:], [TAIL, 1 - TAIL], method="hazen").tolist()
    return min(low, float(row[0])), max(high, float(row[0]))


@lru_cache(maxsize=64)
def _fit(model: Model, rows: Table, staircase: Table) -> TestedLaw:
    """Fit the model to the tests. Raises `InputError` where they give no usable curve."""
    from ..fitting import sn_doubt  # only studies with tests pay for the fits' imports
    from ..fitting.sn_agreement import disagreement
    from ..fitting.sn_knee import Steps, fit_knee
    from ..fitting.sn_line import SnData, SnLine

    stress, cycles, failed, counts = columns_of(rows, 0, 0, 0, 1)
    data = SnData(stress, cycles, failed > 0, counts)
    line, steps, knee, found = SnLine(data), None, None, []
    if staircase:
        levels, broke, repeated = columns_of(staircase, 0, 0, 1)
        steps = Steps(levels, broke > 0, repeated)
    if model == "knee":
        knee = fit_knee(data, line, steps)
        if knee is None:
            ran_out = not data.failed.all() or (steps and not steps.failed.all())
            cause = "A straight line explains the run-outs" if ran_out else "No specimen ran out"
            raise InputError(f"{cause}, so they show no endurance limit. Choose the line.")
        found = [*disagreement(data, line, knee), *knee.findings()]
    best = sn_doubt.best_knee(knee, line) if knee else sn_doubt.best_line(line)
    if not sn_doubt.SLOPES[0] <= best[1] <= sn_doubt.SLOPES[1]:
        raise InputError(f"The slope comes out as {best[1]:.3g}, and must be between 0.1 and 100.")

    @lru_cache(maxsize=8)
    def sets(repeats: int) -> Array:
        drawn = (
            sn_doubt.knee_sets(data, line, knee, repeats)
            if knee
            else sn_doubt.line_sets(data, line, repeats)
        )
        return shuffled(drawn, np.sort(cycles))

    specimens = round(counts.sum() + (steps.counts.sum() if steps else 0))
    fitted = Fitted("sn_fit", specimens, best, sets, sn_doubt.optimism(data))
    return TestedLaw(
        (model, rows, staircase),
        line.centre,
        fitted,
        tuple(found),
        (float(stress.min()), float(stress.max())),
    )

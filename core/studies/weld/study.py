"""A welded detail by its code's damage sum, and the probability of failure behind that check."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from ...fatigue.curve_limits import ELASTIC, Strengths
from ...fatigue.damage import Damage
from ...fatigue.exposure import Exposure
from ...fatigue.service import Breakdown, ServiceLoad
from ...fatigue.weld_codes import CODES, RangeCurve
from ...fatigue.weld_curve import REFERENCE_THICKNESS, WeldCurve
from ...fatigue.weld_limits import SAFE_THICKNESS_EXPONENT, ByClass, Sum, WeldUse
from ...loads.conditions import Conditions
from ...loads.loading import Loading
from ...materials.material import NamedMaterial
from ...schema.findings import Finding, finding
from ...schema.findings.validity import Needed, Outcome
from ...schema.inputs import About, Inputs, NonNegative, Positive, replaced
from ...schema.wording import given
from ...stats.curve import Estimate, LifeCurve
from ...stats.random_input import PositiveRandom
from ...stats.simulate import Runner
from ..documents.document import revise
from ..results.cases import Case
from ..results.checks import Check, Decision, State, judged, worst_first
from ..results.damage_shares import share_figures
from ..results.result import Figure, Result
from ..study import LifeStudy
from ..study.field import UPDATED
from ..study.judging import judge
from ..study.load_tables import recorded_peak, short_record_findings
from .model import SERVICE, WeldModel


class LifeScatter(Inputs):
    sd: Annotated[
        Positive,
        Field(ge=0.01, le=1),
        About(
            "Scatter of the weld's life",
            "Standard deviation of lg N. The 0.2 is assumed.",
            "s",
            span=(0.1, 0.35),
        ),
    ] = 0.2
    margin: Annotated[
        Annotated[NonNegative, Field(le=5)] | None,
        About(
            "Margin of the design curve",
            "Standard deviations below the median life. Unless given, 2 is assumed for DNV and "
            "1.645 otherwise.",
            "z",
            span=(0, 3),
            example=2,
        ),
    ] = None


class Rating(NamedTuple):
    """The code's check of one category."""

    curve: WeldCurve
    part: Breakdown
    """The damage under the factored ranges. Its life is that to a damage sum of 1."""

    @property
    def design_life(self) -> float:
        """The life at which the damage sum reaches the sum that the code allows."""
        return self.part.life * self.curve.allowed_damage

    def check(self, life: float, unit: str) -> Check:
        """The code's check over this life: D = Σ ni/Ni ≤ D allowed. Source: docs/methods.md."""
        damage = Estimate.exact(life / self.part.life)
        quantity = f"damage sum over {given(life, unit)}"
        return Check("damage", "", quantity, damage, self.curve.allowed_damage, False, "")


class Weld(LifeStudy):
    simulated = False
    code_check = "the code's check"

    study: Literal["weld"]
    curve: Annotated[WeldCurve, About("Detail")]
    partial_factor: Annotated[
        Positive,
        Field(ge=1, le=10),
        About(
            "Partial factor",
            "Multiplies the ranges in the code's check. The Eurocode has 1.00 or 1.15 for "
            "damage-tolerant design, and 1.15 or 1.35 for safe life, with low "
            "or high consequences.",
            "γMf",
            span=(1, 2),
        ),
    ] = 1.0
    conditions: Annotated[
        Conditions,
        About(
            "Operating condition",
            "Nominal stresses at the detail. The codes' curves take no account of means.",
            example={"ranges": [[80, 10000], [40, 200000]]},
        ),
    ]
    load_factor: Annotated[
        PositiveRandom,
        About(
            "Load factor",
            "Multiplies every range. The code's check takes its mean, and the "
            "probability its scatter too.",
            span=(0.5, 1.5),
        ),
    ] = PositiveRandom(mean=1)
    scatter: Annotated[LifeScatter, About("Behind the check")] = Field(default_factory=LifeScatter)
    material: NamedMaterial = None

    @property
    def margin(self) -> float:
        """The number z of standard deviations by which the design curve lies below the median."""
        return self.curve.margin if self.scatter.margin is None else self.scatter.margin

    def cases(self) -> Mapping[str, Case]:
        return {SERVICE: Case("Service")}

    def loadings(self) -> Mapping[str, Loading]:
        return {SERVICE: self.loading}

    @property
    def loading(self) -> Loading:
        return Loading(self.conditions, self.load_factor)

    def model(self) -> WeldModel:
        return WeldModel(
            self.curve, self.service_load(), self.load_factor, self.scatter.sd, self.margin
        )

    def best_curves(self, names: Sequence[str], runner: Runner) -> dict[str, LifeCurve]:
        """The life curve by quadrature over the load, so even a tiny risk has no sampling error."""
        return {name: self.model().distribution() for name in names}

    def service_load(self) -> ServiceLoad:
        return ServiceLoad(self.loading.mixture())

    def ratings(self, curves: Sequence[WeldCurve]) -> list[Rating]:
        """The damage on each of these design curves, by Miner's rule at the mean load.

        The range that meets a curve is Δσ = γMf·f·(t/25)^k·Δσi in MPa, with the load factor f and a
        thickness t above 25 mm. Source: docs/methods.md.
        """
        load = self.service_load()
        damage = Damage(load.spectrum, "miner")
        # The factors act before a range meets the curve, so they can lift it over the knee or the
        # cut-off.
        return [
            Rating(
                curve,
                load.breakdown(
                    damage,
                    curve.lines().in_amplitudes(),
                    self.partial_factor * curve.thickness_factor,
                ),
            )
            for curve in curves
        ]

    def rating(self) -> Rating:
        return self.ratings([self.curve])[0]

    def requirement(self, curves: Mapping[str, LifeCurve]) -> list[Check]:
        """The code's check, and the check of reliability on a curve that field returns update.

        The design life reaches the required life exactly when the damage sum passes.
        """
        life = self.report.required_life
        returned = {name: curves[name] for name in curves if name == UPDATED}
        return (
            [self.rating().check(life, self.unit), *super().requirement(returned)] if life else []
        )

    def figures(self, curves: Mapping[str, LifeCurve]) -> dict[str, Figure]:
        rating, life = self.rating(), self.report.required_life
        damage = (
            {"damage": Figure(f"Damage sum over {given(life, self.unit)}", life / rating.part.life)}
            if life
            else {}
        )
        return damage | {
            "allowed_damage": Figure("Allowed damage sum", self.curve.allowed_damage),
            "design_life": Figure("Design life", rating.design_life, self.unit),
            **share_figures(rating.part),
        }

    def lowest_category(self) -> WeldCurve | None:
        """The weakest category of this code that passes, if there is a required life."""
        life = self.report.required_life
        ratings = self.ratings(self.curve.categories()) if life else []
        return next(
            (one.curve for one in ratings if one.check(life or 0, self.unit).state == "meets"), None
        )

    def compute(self, runner: Runner) -> Result:
        result = super().compute(runner)
        if not (result.checks and self.curve.category):
            return result
        code, lowest = CODES[self.curve.code], self.lowest_category()
        if not lowest:
            decision = Decision(
                "fails", f"No {code.category_word} of {code.name} passes: lower the stress ranges."
            )
        else:
            # The decision takes the verdict that a run in that category would get.
            other = revise(self, {"curve.category": lowest.category} | self.holding(result))
            checks, found = judge(other, other.curves(other.judged_curves, Runner()))
            worst = worst_first(judged(checks, [*found, *self.input_findings()]))[0]
            sentence = f"The lowest {code.category_word} that passes is {lowest.category}."
            reservation = (
                worst.reservation
                if worst.measured == "meets"
                else f"But the returns do not clear it. {worst.numbers}"
            )
            state: State = "meets" if worst.state == "meets" else "cannot tell"
            decision = Decision.naming(state, sentence, reservation)
        return replace(result, decisions={"lowest_category": decision})

    def own_findings(self) -> Iterator[Finding]:
        if self.curve.design_fatigue_factor is not None and self.partial_factor > 1:
            yield finding("weld.two_margins").at("partial_factor")
        yield from short_record_findings(self.loading, lambda: self.rating().part.damage)

    def law_outcomes(self) -> Iterator[Outcome]:
        rating, lines, life = self.rating(), self.curve.lines(), self.report.required_life
        service, risk = life or rating.part.life, self.report.allowed_risk
        exposure = Exposure(
            rating.part.mixture,
            self.load_factor,
            service,
            risk,
            "conditions",
            material=self.material,
            recorded_peak=recorded_peak(self, self.loading),
        )
        rise = lines.knee_range / (2 * float(rating.part.amplitudes.max()))
        sums = self._sums(rating, rise, life) if life else None
        use = WeldUse(exposure, rise, self.from_record, sums, self._by_class())
        of_the_code = list(self.curve.validity.outcomes(lines.in_amplitudes(), use))
        yield from of_the_code
        # One request for the yield strength is enough.
        asked = any(isinstance(outcome, Needed) for outcome in of_the_code)
        for outcome in ELASTIC.outcomes(Strengths(None, 0.0), exposure):
            if not (asked and isinstance(outcome, Needed)):
                yield outcome

    def _by_class(self) -> ByClass | None:
        """How the weld fares with its class's thickness exponent, if a lower one is typed."""
        other = replaced(self, ["curve", "thickness_exponent"], None)
        if other.curve.thickness_factor <= self.curve.thickness_factor:
            return None
        exponents, life = (self.curve.exponent, other.curve.exponent), self.report.required_life
        if not life:
            return ByClass(*exponents)
        own, safer = (
            LifeStudy.requirement(weld, weld.best_curves([SERVICE], Runner()))[0]
            for weld in (self, other)
        )
        unreliable = None
        if own.measured == "meets" and safer.measured != "meets":
            survive = safer.estimate.value
            unreliable = finding(
                "crosscheck.class_reliability", survive=survive, life=life, unit=self.unit
            )
        return ByClass(*exponents, life / other.rating().part.life, unreliable)

    def _sums(self, rating: Rating, rise: float, life: float) -> Sum:
        """The damage sums over `life` that the limits of the code compare.

        `rise` is the range at the knee over the highest factored range.
        """
        load, lines = self.service_load(), self.curve.lines()
        rule = Damage(load.spectrum, "miner")
        factor = self.partial_factor * self.curve.thickness_factor

        def damage(times: float, lines: RangeCurve = lines) -> float:
            return life / load.breakdown(rule, lines.in_amplitudes(), factor * times).life

        own, spared = life / rating.part.life, lines.needs_overload and rise >= 1
        # Under a counted record, the sum for a thick plate with no exponent also counts the ranges
        # below the knee.
        overloaded = lines._replace(needs_overload=False)
        thicker = (self.curve.thickness / REFERENCE_THICKNESS) ** SAFE_THICKNESS_EXPONENT
        return Sum(
            self.curve.allowed_damage,
            own,
            damage(1, overloaded) if spared else own,
            damage(rise * (1 + 1e-6)) if spared else own,
            damage(thicker, overloaded if self.from_record else lines)
            if self.curve.lacks_exponent
            else None,
        )

    def curve_findings(self, curves: Mapping[str, LifeCurve]) -> Iterator[Finding]:
        """The code's check takes the mean load, so a weld may pass it and still miss the
        reliability asked for.
        """
        yield from super().curve_findings(curves)
        for check in super().requirement(
            {name: curves[name] for name in curves if name == SERVICE}
        ):
            if check.measured != "meets" and self.requirement({})[0].measured == "meets":
                values = {"survive": check.estimate.value, "gamma": self.report.headline_gamma}
                found = finding(
                    "weld.misses_reliability",
                    life=self.report.required_life or 0,
                    unit=self.unit,
                    **values,
                )
                yield found.at("report.gamma")

"""A welded detail's S-N curve: a code's category, or the user's own lines."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ..schema.alternatives import Alternatives, Way
from ..schema.findings import Finding, finding
from ..schema.findings.validity import Outcome, Validity, limit, plain_findings
from ..schema.inputs import About, FieldError, Inputs, NonNegative, Positive
from ..schema.wording import number, typed
from .weld_codes import CODES, REFERENCE_CYCLES, RangeCurve
from .weld_limits import WELD

REFERENCE_THICKNESS = 25.0
_THINNEST, _STRONGEST = 0.5, 630.0
_CUSTOM_MARGIN = 1.645
_ENVIRONMENTS = {
    "air": "In air",
    "cathodic": "In seawater, protected",
    "free-corrosion": "In seawater, corroding",
}
_Slope = Annotated[Positive, Field(ge=1, le=30)]
_Cycles = Annotated[Positive, Field(ge=REFERENCE_CYCLES)]


def _as_text(category: Any) -> Any:
    return (
        typed(category)
        if isinstance(category, int | float) and not isinstance(category, bool)
        else category
    )


class OwnCurve(Inputs):
    reference_range: Annotated[
        Positive,
        About(
            "Range at 2·10⁶ cycles",
            "Of the design curve, from trough to peak.",
            "Δσc",
            "MPa",
            (30, 180),
        ),
    ]
    slope: Annotated[_Slope, About("Slope", "Above the knee.", "m1", span=(2, 8))] = 3.0
    knee: Annotated[_Cycles, About("Knee", "Where the slope changes.", unit="cycles")] = 1e7
    lower_slope: Annotated[_Slope, About("Lower slope", "Below the knee.", "m2", span=(3, 22))] = (
        5.0
    )
    cut_off: Annotated[
        _Cycles | None,
        About("Cut-off", "Ranges that last longer do no damage.", unit="cycles", example=1e8),
    ] = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.cut_off and self.cut_off < self.knee:
            raise FieldError("cut_off", f"must be at or beyond the knee, {self.knee:g} cycles")
        return self

    def lines(self) -> RangeCurve:
        upper = RangeCurve.through(self.reference_range, self.knee, self.slope)
        return upper._replace(lower_slope=self.lower_slope, cut_off_cycles=self.cut_off or math.inf)


_CODES = Alternatives(
    *(
        Way(
            f"{code.name} ({code.edition})",
            ("category", *code.settings),
            tag=tag,
            usual=code.settings,
            options={"category": tuple(code.exponents)},
        )
        for tag, code in CODES.items()
    ),
    Way("My own curve", ("custom",), tag="custom"),
    key="code",
    ignored=(),
    own_values=("category", "thickness_exponent"),
)


class WeldCurve(Inputs):
    alternatives = (_CODES,)

    code: Annotated[
        Literal["en-1993-1-9", "iiw", "dnv-rp-c203", "custom"],
        About(
            "Code",
            "Check the code's values against your own copy.",
            choices=_CODES.labels,
        ),
    ]
    category: Annotated[
        Annotated[str, BeforeValidator(_as_text)] | None,
        About(
            "Detail category",
            "From the code's tables of details: the range in MPa at 2·10⁶ cycles, or DNV's class.",
        ),
    ] = None
    environment: Annotated[
        Literal["air", "cathodic", "free-corrosion"] | None,
        About(
            "Environment",
            "In air unless given. Protected is cathodic.",
            example="air",
            choices=_ENVIRONMENTS,
            asked=True,
        ),
    ] = None
    design_fatigue_factor: Annotated[
        Annotated[Positive, Field(ge=1, le=100)] | None,
        About(
            "Design fatigue factor",
            "The allowed damage is 1/DFF; 1 unless given.",
            "DFF",
            "",
            (1, 10),
            1,
            asked=True,
        ),
    ] = None
    custom: Annotated[OwnCurve | None, About("Own curve", example={"reference_range": 71})] = None
    thickness: Annotated[
        Positive,
        About(
            "Plate thickness",
            "Above 25 mm the ranges count for more. Your stresses do not follow it.",
            "t",
            "mm",
            (5, 100),
            asked=True,
        ),
    ] = REFERENCE_THICKNESS
    thickness_exponent: Annotated[
        Annotated[NonNegative, Field(le=1)] | None,
        About(
            "Thickness exponent",
            "Unless given, it is the class's own for DNV and 0 otherwise. The "
            "Eurocode's butt welds take 0.2.",
            "k",
            span=(0, 0.3),
            example=0.2,
        ),
    ] = None

    @property
    def title(self) -> str:
        if not (code := CODES.get(self.code)):
            return "Own curve"
        setting = f", {_ENVIRONMENTS[self.environment].lower()}" if self.environment else ""
        return f"{code.name} ({code.edition}), {code.category_word} {self.category}{setting}"

    @property
    def exponent(self) -> float:
        """The thickness exponent k: the user's if given, and otherwise the category's, or 0."""
        if self.thickness_exponent is not None:
            return self.thickness_exponent
        return CODES[self.code].exponents[self.category] if self.category else 0.0

    @property
    def thickness_factor(self) -> float:
        """The factor (t/25)^k on the ranges, for a thickness t above 25 mm (docs/methods.md)."""
        return float(max(self.thickness / REFERENCE_THICKNESS, 1) ** self.exponent)

    @property
    def allowed_damage(self) -> float:
        return (
            CODES[self.code].allowed_damage / (self.design_fatigue_factor or 1)
            if self.category
            else 1.0
        )

    @property
    def margin(self) -> float:
        """The standard deviations of lg N by which the median lies above the design curve."""
        return CODES[self.code].margin if self.category else _CUSTOM_MARGIN

    def lines(self) -> RangeCurve:
        return (
            self.custom.lines()
            if self.custom
            else CODES[self.code].curve(self.category or "", self.environment)
        )

    def categories(self) -> list["WeldCurve"]:
        """This detail in each of its code's categories, the weakest first."""
        names = reversed([*CODES[self.code].exponents]) if self.category else ()
        return [self.model_copy(update={"category": name}) for name in names]

    def asides(self) -> dict[str, str]:
        factor = self.thickness_factor
        return (
            {"thickness": f"Multiplies the ranges by {number(factor, 4)}."} if factor != 1 else {}
        )

    @property
    def validity(self) -> Validity:
        return CODES[self.code].validity if self.category else WELD

    @property
    def lacks_exponent(self) -> bool:
        """The plate is thick, but nothing says how much that weakens it."""
        return (
            self.thickness > REFERENCE_THICKNESS
            and self.thickness_exponent is None
            and not self.exponent
        )

    def own_findings(self) -> Iterator[Finding]:
        if self.lacks_exponent:
            yield finding("weld.no_thickness_exponent", reference=REFERENCE_THICKNESS).at(
                "thickness_exponent"
            )
        yield from plain_findings(DETAIL.outcomes(self))


@limit(
    f"The plate is at least {_THINNEST:g} mm thick. An own curve has a range of at most "
    f"{_STRONGEST:g} MPa at 2·10⁶ cycles, which is IIW's for the notch stress in the "
    "thinnest sheet."
)
def _is_a_weld(curve: WeldCurve, _: None) -> Iterator[Outcome]:
    if curve.thickness < _THINNEST:
        yield finding("weld.thickness_in_metres", thickness=curve.thickness).at("thickness")
    if curve.custom and curve.custom.reference_range > _STRONGEST:
        yield finding("weld.curve_too_strong", range=curve.custom.reference_range).at(
            "custom.reference_range"
        )


DETAIL = Validity("A welded detail", (_is_a_weld,))

"""The weld study's own charts and tables."""

import math

from ..fatigue.weld_codes import CODES, REFERENCE_CYCLES
from ..schema.wording import amount, capital, given, number, typed
from ..studies.weld import Weld
from .canvas import BLUE, GREEN, RED, Canvas
from .life import life_sections
from .sections import ReportSection, Run
from .service import exceedance_chart, share_sections


def spectrum_section(study: Weld) -> ReportSection:
    rating, curve = study.rating(), study.curve
    service = study.report.required_life or (
        rating.design_life if math.isfinite(rating.design_life) else 1
    )
    chart = exceedance_chart(rating.part, service, study.unit, "Design curve", ranges=True)
    factor, notes = study.partial_factor * curve.thickness_factor, []
    if factor != 1:
        notes.append(
            f"The ranges are multiplied by {number(factor, 4)}, for the partial factor "
            "and the thickness."
        )
    if rating.part.mixture.means.any():
        notes.append("The steps' means play no part: the S-N curve assumes high residual tension.")
    if curve.category:
        notes.append("Check the code's values against your own copy.")
    return ReportSection(curve.title, chart, remark=" ".join(notes))


def damage_sections(study: Weld) -> list[ReportSection]:
    part = study.rating().part
    return [
        *share_sections(part.mixture, {"damage": part.damage}, study.unit, ranges=True),
        curve_section(study),
    ]


def curve_section(study: Weld) -> ReportSection:
    """A table of every number behind the check and the probability, for whoever verifies them."""
    curve, lines = study.curve, study.curve.lines()
    rows = [
        ("Range at 2·10⁶ cycles", amount(lines.range_at(REFERENCE_CYCLES), "MPa", 4)),
        ("Slope", typed(lines.slope)),
    ]
    if lines.in_amplitudes().limited:
        rows.append(
            ("Knee", f"{amount(lines.knee_range, 'MPa', 4)} at {number(lines.knee_cycles)} cycles")
        )
        rows.append(("Slope below the knee", typed(lines.lower_slope)))
    if math.isfinite(end := lines.cut_off_cycles):
        rows.append(("Cut-off", f"{amount(lines.range_at(end), 'MPa', 4)} at {number(end)} cycles"))
    if lines.needs_overload:
        rows.append(("If no range is above the knee", "no damage"))
    thickness = (
        f"{number(curve.thickness_factor, 4)}, for {typed(curve.thickness)} mm and k = "
        f"{typed(curve.exponent)}"
    )
    rows += [
        ("Load factor, mean", typed(study.load_factor.mean)),
        ("Thickness factor", thickness),
        ("Partial factor", typed(study.partial_factor)),
        ("Allowed damage sum", number(curve.allowed_damage)),
        ("For the probability: sd of lg N, assumed", typed(study.scatter.sd)),
        (
            "For the probability: design curve below the median, assumed",
            f"{typed(study.margin)} sd",
        ),
    ]
    return ReportSection("The S-N curve and its factors", table=(("Quantity", "Value"), rows))


def category_sections(study: Weld) -> list[ReportSection]:
    """The same check in each of the code's categories."""
    life, ratings = study.report.required_life, study.ratings(study.curve.categories())
    if not (life and ratings):
        return []
    word = CODES[study.curve.code].category_word
    checks = [rating.check(life, study.unit) for rating in ratings]
    names, heading = [rating.curve.category or "" for rating in ratings], capital(word)
    canvas = Canvas(heading, f"Damage sum over {given(life, study.unit)}", log_y=True)
    for state, label, color, symbol in (
        ("meets", "Passes", GREEN, "circle"),
        ("fails", "Fails", RED, "x"),
    ):
        sums = [
            check.estimate.value if check.state == state and check.estimate.value else None
            for check in checks
        ]
        marker, hover = {"color": color, "symbol": symbol, "size": 10}, "%{x}: %{y:.3~g}"
        canvas.add(
            "scatter", label, x=names, y=sums, mode="markers", marker=marker, hovertemplate=hover
        )
    present = checks[names.index(study.curve.category or "")].estimate.value or None
    ring = {"color": BLUE, "symbol": "circle-open", "size": 20}
    canvas.add(
        "scatter",
        "This detail",
        x=[study.curve.category],
        y=[present],
        mode="markers",
        marker=ring,
        hoverinfo="skip",
        hovertemplate=None,
    )
    canvas.x |= {"type": "category", "categoryorder": "array", "categoryarray": names}
    canvas.rule("allowed", y=study.curve.allowed_damage)
    harmless = [name for name, check in zip(names, checks, strict=True) if not check.estimate.value]
    if len(harmless) == len(names):
        return [
            ReportSection(
                f"The check in each {word}", remark=f"This load does no damage in any {word}."
            )
        ]
    remark = ""
    if harmless:
        remark = f"These take no damage, and lie below the chart: {', '.join(harmless)}."
    rows = [
        (
            name,
            check.texts[0],
            amount(rating.design_life, study.unit),
            "passes" if check.state == "meets" else "fails",
        )
        for name, check, rating in zip(names, checks, ratings, strict=True)
    ]
    table = (heading, "Damage sum", "Design life", "Check"), rows
    return [ReportSection(f"The check in each {word}", canvas.done(), table, remark=remark)]


def report_sections(run: Run[Weld]) -> list[ReportSection]:
    study = run.study
    check = spectrum_section(study)._replace(
        title="The code's check: the load against the design curve"
    )
    return [check, *damage_sections(study), *category_sections(study), *life_sections(run)[:1]]

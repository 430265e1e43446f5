"""The question, the headlines and the margin of a weld, which lead with the code's check."""

import math
from collections.abc import Sequence

from ...fatigue.weld_codes import CODES
from ...schema.wording import capital, given, life_amount
from ..presentation import LifePresentation
from ..results.headlines import Headline, of_check, of_figure, of_life, of_share
from ..results.margin import Margin, Stress, margin_headlines
from ..results.result import Result
from .model import SERVICE
from .study import Weld


class WeldPresentation(LifePresentation[Weld]):
    def question(self) -> str:
        if life := self.study.report.required_life:
            service = given(life, self.study.unit)
            return f"Does the welded detail pass the fatigue check over {service}?"
        return "What is the design life of the welded detail?"

    def deciding_curve(self, result: Result) -> str:
        """The code's check reads no curve, so only the one that returns update can decide."""
        return self.study.answer_curve

    def headlines(self, result: Result) -> list[Headline]:
        study = self.study
        life, figures = study.report.required_life, result.figures
        design = figures["design_life"]
        design_life = of_life("design_life", design.label, design.estimate, study.unit, life)
        margin = margin_headlines(self.margins([SERVICE])) if design_life.value == math.inf else []
        if not life:
            return [design_life, *(margin or super().headlines(result))][:4]
        risk = result.curves[study.answer_curve].failure_probability(life)
        label = f"Risk of failure in {given(life, study.unit)}"
        lines = [
            of_check(f"damage:{life}", figures["damage"].label, study.requirement({})[0]),
            margin[0] if margin else design_life,
            of_share(f"risk:{life}", label, risk, False)._replace(
                covers=result.curves[study.answer_curve].covers
            ),
        ]
        for check in study.requirement({study.answer_curve: result.curves[study.answer_curve]})[1:]:
            # The returns are checked by a reliability, so the figure takes the verdict's form.
            lines[-1] = of_check(f"reliability:{life}", capital(check.quantity), check)
        if study.field:
            lines.append(of_figure(figures["life_factor"], "life_factor"))
        elif study.curve.category:
            lowest, word = study.lowest_category(), CODES[study.curve.code].category_word
            # The headline's value is the category's strength, so that a comparison shows how much
            # stronger the detail must be.
            text, strength = (
                (lowest.category or "", lowest.lines().range_at(2e6))
                if lowest
                else ("none", math.inf)
            )
            lines.append(
                Headline(
                    "lowest_category",
                    f"Lowest {word} that passes",
                    text,
                    "",
                    strength,
                    False,
                    False,
                    unit=None,
                )
            )
        return lines

    def headline_scope(self, result: Result) -> str:
        return self.study.curve.title

    def summary(self, result: Result) -> str:
        life = life_amount(result.figures["design_life"].value, self.study.unit)
        return f"The design life is {life}."

    def margins(self, names: Sequence[str]) -> list[Margin]:
        """The margin from the highest range to the knee or the cut-off, if damage starts there.

        The range is that of the code's check. If that check counts damage, the range is taken
        without the partial factor, as it is for the probability of failure.
        """
        study = self.study
        lines, part = study.curve.lines(), study.rating().part
        if not (lines.needs_overload or math.isfinite(lines.cut_off_cycles)):
            return []
        highest = 2 * float(part.amplitudes.max())
        limit, name = (
            (lines.knee_range, "knee")
            if lines.needs_overload
            else (lines.range_at(lines.cut_off_cycles), "cut-off")
        )
        if not part.damage.any():
            return [
                Margin(
                    "", Stress.exact(highest), Stress.exact(limit), "highest factored range", name
                )
            ]
        load = Stress.of_load(
            study.load_factor, highest / study.partial_factor / study.load_factor.mean
        )
        return [
            Margin("Without the partial factor", load, Stress.exact(limit), "highest range", name)
        ]

    def usual_levers(self) -> Sequence[str]:
        return ("load_factor.mean",)

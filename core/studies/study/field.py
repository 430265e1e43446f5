"""Field returns, which correct the headline curve of any study of a life."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from ...fitting.life_factor import Factor, Returns, Tabulated, Updated, life_factor, misfit
from ...fitting.life_fit import LifeData
from ...fitting.positions import plotting_positions
from ...schema.errors import InputError
from ...schema.inputs import About, FieldError, Inputs, Positive
from ...schema.rows import Count, Failed, cells, columns_of
from ...schema.wording import number
from ...stats.arrays import Array
from ...stats.curve import LifeCurve

UPDATED, UPDATED_LABEL = "updated", "Updated by the returns"
_PLAINLY = 1.25
"""A smaller factor is no disagreement, however sure it is."""


class FieldReturns(Inputs):
    rows: Annotated[
        tuple[Annotated[tuple[float, ...], cells(Positive, Failed, then=Count, most=3)], ...],
        Field(min_length=1),
        About(
            "Returns",
            "Failed is 1, or 0 for a part still sound at that age. Give the sound ones too, or lives come out short.",
            columns=("Life", "Failed", "Count"),
            optional_columns=1,
        ),
    ]
    doubt: Annotated[
        Positive,
        Field(ge=1.01, le=1000),
        About("Doubt in the prediction", "Before the returns, the lives are right within this factor, at 95%."),
    ] = 5.0
    held: Annotated[
        Annotated[tuple[Positive, ...], Field(min_length=3, max_length=3)] | None,
        About(
            "Held life factor",
            "Its lower bound, median and upper bound. It carries what the returns showed over to a changed design.",
            example=[0.5, 1, 2],
        ),
    ] = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.held and not 1e-30 < self.held[0] <= self.held[1] <= self.held[2]:
            raise FieldError("held", "must rise: the lower bound, the median, the upper bound")
        return self

    @property
    def returns(self) -> Returns:
        lives, failed, counts = columns_of(self.rows, 0, 0, 1)
        return Returns(lives, failed > 0, counts)

    def positions(self) -> tuple[Array, Array]:
        """The failures' lives and the shares failed by them, for probability paper."""
        lives, failed, counts = self.returns
        return plotting_positions(LifeData(lives, np.where(failed, lives, np.inf), counts), most=100)

    def update(self, predicted: LifeCurve) -> Updated:
        model = Tabulated(predicted)
        try:
            factor = Factor.between(*self.held) if self.held else life_factor(model, self.returns, self.doubt)
        except InputError as error:
            raise InputError.at({("field", "rows"): f"the model holds these returns impossible: {error}"}) from None
        return Updated(predicted, model, factor)

    def cautions(self) -> list[str]:
        held = "the life factor is held, so it is not worked out from the returns again when an input changes."
        return [held] if self.held else []

    def disagreements(self, updated: Updated, gamma: float) -> list[str]:
        if self.held:
            return []
        (median, low, high), life, texts = updated.factor, updated.predicted.gamma_life(gamma), []
        # The prediction's own bounds may already allow for the factor.
        least, most = (life.low / life.value, life.high / life.value) if life.value < 1e200 else (1, 1)
        if (high < least and median < 1 / _PLAINLY) or (low > most and median > _PLAINLY):
            texts.append(
                f"Model and field disagree: lives in the field are {number(median, 2)} times those predicted "
                f"(95% bounds: {number(low, 2)} to {number(high, 2)}). Check the loads, the strength and the failure "
                "mode, and that the parts still in service are among the returns."
            )
        if how := misfit(updated.model, self.returns, median):
            texts.append(
                f"Model and field disagree in their scatter: even after the update, {how}. "
                "One factor on all lives cannot mend that, so do not trust the updated curve's tails."
            )
        return texts

    def unexplained(self, updated: Updated) -> str:
        """A sentence on why the updated curve can clear nothing, if so."""
        early = not self.held and "early" in misfit(updated.model, self.returns, updated.factor.value)
        return "But the curve does not explain the first failure in the field." * early

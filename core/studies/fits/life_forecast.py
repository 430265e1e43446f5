"""The failures to expect among the survivors of a life fit, as figures of its result."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...fitting.forecast import Survivors, forecast
from ...fitting.life_fit import LifeData
from ...fitting.life_sets import LifeSets
from ...schema.errors import InputError
from ...schema.wording import given
from ..results.result import Figure

FORECAST_KEYS = {
    "weibull": "expected_failures",
    "lognormal": "lognormal_expected_failures",
    "combined": "combined_expected_failures",
}
"""The key of each law's figure, by the name of its life curve."""
NAMES = {"weibull": "Weibull", "lognormal": "lognormal", "combined": "combined modes"}


class ForecastLaw(NamedTuple):
    """The parameters of one life law. Each sequence has one entry for each failure mode.

    `best` gives the expected number of failures. `drawn` holds parameter sets drawn from the
    likelihood, which give its bounds.
    """

    best: Sequence[LifeSets]
    drawn: Sequence[LifeSets]


def forecast_figures(
    data: LifeData, laws: Mapping[str, ForecastLaw], horizon: float, unit: str
) -> dict[str, Figure]:
    """One figure for each of the `laws`: the failures to expect among the survivors in `data`.

    `horizon` is the further service of each survivor, in the unit of life `unit`. The bounds cover
    both the doubt in the fit and the chance in which parts fail. `forecast` states the equation.
    """
    survivors = Survivors.of(data)
    if not survivors.ages.size:
        raise InputError(
            "Every part has failed, so there are no survivors to forecast. Add those "
            "still in service."
        )
    return {
        FORECAST_KEYS[name]: Figure.of(
            f"Failures in {given(horizon, unit)} more, {NAMES[name]}",
            forecast(survivors, *law, horizon),
            covers=("data", "chance"),
        )
        for name, law in laws.items()
    }

"""A load as the spectral density of a stationary Gaussian stress."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import AfterValidator

from ...schema.findings import finding
from ...schema.findings.validity import Outcome, Validity, limit
from ...schema.inputs import LIFE, About, NonNegative, Positive, TableColumn
from .. import spectral
from ..steps import Pairs
from .load import Levels, Load, LoadUse, safer_load, within_any_metal

_WIDE_BAND = 0.7
"""The irregularity factor below which a spectrum counts as wide."""
_SPECTRAL_ERROR = 1.25
"""The allowance on the cycles of Dirlik's and Tovo-Benasciutti's methods for a wide band.

On a spectrum with two peaks, they give 20% more life than rainflow counting.
"""


def _spectrum(rows: Pairs) -> Pairs:
    for row, ((before, _), (frequency, _)) in enumerate(pairwise(rows), 2):
        if frequency <= before:
            raise ValueError(
                f"frequencies must rise, but row {row} has {frequency:g} Hz after {before:g} Hz"
            )
    if len(rows) < 2 or not any(density for _, density in rows):
        raise ValueError("needs at least two rows, and a density above 0 in one")
    return rows


class SpectralDensity(Load):
    label = "Spectral density"
    usual: ClassVar = {"method": "dirlik"}

    psd: Annotated[
        tuple[tuple[NonNegative, NonNegative], ...],
        AfterValidator(_spectrum),
        About(
            "Spectral density",
            "Of the stress, one-sided. Points are joined by straight lines, on linear scales.",
            example=[[2, 0], [4, 150], [6, 150], [8, 0]],
            columns=(TableColumn("Frequency", "Hz"), TableColumn("Density", "MPa²/Hz")),
        ),
    ]
    seconds: Annotated[
        Positive,
        About(
            "Time under this load",
            "Seconds of it in a unit of life spent wholly in this condition.",
            unit=f"s per {LIFE}",
            span=(1, 3e7),
            example=3600,
        ),
    ]
    method: Annotated[
        spectral.Method,
        About(
            "Spectral method",
            "How the density becomes cycles; Dirlik's unless given.",
            example="dirlik",
            choices=spectral.METHODS,
        ),
    ]

    def levels(self) -> Levels:
        amplitudes, rates = spectral.cycles_per_second(spectral.moments(self.psd), self.method)
        return Levels(amplitudes, np.zeros_like(amplitudes), rates * self.seconds)

    def more_often(self, times: float) -> Self:
        return replace(self, seconds=self.seconds * times)

    @property
    def validity(self) -> Validity:
        return SPECTRAL_METHODS


@limit(
    "Dirlik's and Tovo-Benasciutti's methods can err on the unsafe side where the irregularity "
    f"factor is below {_WIDE_BAND}. There the study must also meet with {_SPECTRAL_ERROR} times "
    "their cycles."
)
def _band_is_narrow(load: SpectralDensity, _: LoadUse) -> Iterator[Outcome]:
    if (irregularity := spectral.moments(load.psd).alpha2) >= _WIDE_BAND:
        return
    if load.method == "narrow-band":
        yield finding("load.wide_band_overstated", irregularity=irregularity).at("method")
        return
    method = spectral.METHODS[load.method]
    yield finding("load.wide_band", irregularity=irregularity, method=method).at("method")
    yield safer_load("crosscheck.wide_band", lambda old: old.more_often(_SPECTRAL_ERROR), "psd")


SPECTRAL_METHODS = Validity("A spectral density", (within_any_metal, _band_is_narrow))

"""Curves as CSV, one row a point."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..studies.life_grid import life_grid
from ..studies.mill import SPINDLES, Mill
from ..studies.result import Result
from ..studies.study import LifeStudy, Study
from .export import to_csv
from .presets import title_of

_HEADER = ("study", "curve", "at", "unit", "quantity", "value", "low", "high")


def curves_csv(runs: Sequence[tuple[Study, Result]]) -> bytes:
    return to_csv(_HEADER, [(title_of(study), *row) for study, result in runs for row in _rows(study, result)])


def _rows(study: Study, result: Result) -> Iterator[tuple[object, ...]]:
    if isinstance(study, Mill):
        times, torques = study.response()
        for name, history in zip(SPINDLES, torques.tolist(), strict=True):
            for time, torque in zip(times.tolist(), history, strict=True):
                yield name, time, "s", "torque, N·m", torque, "", ""
    elif isinstance(study, LifeStudy):
        lives = np.union1d(life_grid(result.curves.values(), result.at, study.report.lowest_share), result.at)
        for name, curve in result.curves.items():
            for life, *band in np.vstack([lives, *curve.failure_band(lives)]).T.tolist():
                yield name, life, result.unit, "failure probability", *band

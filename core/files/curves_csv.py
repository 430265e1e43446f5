"""Curves as CSV, one row a point."""

from collections.abc import Sequence

from ..studies.catalogue import presentation
from ..studies.results.result import Result
from ..studies.study import Study
from .export import to_csv
from .presets import title_of

_HEADER = ("study", "curve", "at", "unit", "quantity", "value", "low", "high", "bounds cover")


def curves_csv(runs: Sequence[tuple[Study, Result]]) -> bytes:
    return to_csv(
        _HEADER,
        [
            (title_of(study), *row)
            for study, result in runs
            for row in presentation(study).curve_points(result)
        ],
    )

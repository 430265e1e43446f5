"""Curves as CSV, one row a point, and then one row for each headline figure."""

from collections.abc import Iterator, Sequence

from ..studies.catalogue import presentation
from ..studies.results.coverage import briefly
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
            for row in (*presentation(study).curve_points(result), *_headline_rows(study, result))
        ],
    )


def _headline_rows(study: Study, result: Result) -> Iterator[tuple[object, ...]]:
    """The figures at the top of the page. Their `at` is empty, and a share is a fraction."""
    shown = presentation(study)
    scope = shown.headline_scope(result)
    for line in shown.headlines(result):
        quantity = f"{line.label} ({scope})" if scope else line.label
        value = line.text if line.unit is None else line.value
        bounds: tuple[object, ...] = ("", "", "")
        if line.ends and line.ends[0] < line.ends[1]:
            bounds = (*line.ends, briefly(line.covers or result.covers))
        yield f"headline:{line.key}", "", line.unit or "", quantity, value, *bounds

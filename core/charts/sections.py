"""What a study adds to its report. `core/charts/KIND.py` offers it as `report_sections(run)`."""

import importlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from ..studies.catalogue import FITS
from ..studies.result import Result
from ..studies.study import Study
from .canvas import Chart

S = TypeVar("S", bound=Study, covariant=True)


@dataclass(frozen=True)
class Run(Generic[S]):
    study: S
    result: Result
    baseline: S | None
    """The pinned study, if it can share a chart with this one."""
    pinned: Result | None


class Section(NamedTuple):
    """A title over any of a chart, a drawing, a table and a remark. A report's first section is its main chart."""

    title: str
    chart: Chart | None = None
    table: tuple[Sequence[str], Sequence[Sequence[str]]] | None = None
    svg: str = ""
    """Our own markup, which is not escaped."""
    remark: str = ""


def sections_of(run: Run[Any]) -> list[Section]:
    module = "fits" if run.study.study in FITS else run.study.study
    sections: list[Section] = importlib.import_module(f".{module}", __package__).report_sections(run)
    return sections

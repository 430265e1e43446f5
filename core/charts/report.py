"""One self-contained HTML file that opens offline and prints well."""

import json
from collections.abc import Sequence
from typing import Any

import jinja2
from plotly.offline import get_plotlyjs

from ..decisions import compare
from ..decisions.headlines import headlines, verdict
from ..files.presets import title_of
from ..files.study_file import to_yaml
from ..stats.simulate import Runner
from ..studies import tables
from ..studies.catalogue import KINDS
from ..studies.crack import Crack
from ..studies.durability import Durability
from ..studies.frame import Frame
from ..studies.input_rows import input_rows
from ..studies.mill import Mill
from ..studies.result import Result
from ..studies.study import LifeStudy, Study
from ..version import __version__
from . import crack, durability, frame, life, mill
from .canvas import Chart
from .method import INPUT_HEADER, PROVENANCE_KEY, TEMPLATES, method


def report_html(runs: Sequence[tuple[Study, Result, Study | None]]) -> str:
    """A report of each study with its result, and with its baseline if it has one."""
    loader = jinja2.FileSystemLoader(TEMPLATES)
    template = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined)
    sections = [_section(*run) for run in runs]
    shared = {"plotly": get_plotlyjs(), "version": __version__, "provenance_key": PROVENANCE_KEY}
    return template.get_template("report.html").render(sections=sections, **shared).lstrip()


def _section(study: Study, result: Result, baseline: Study | None) -> dict[str, Any]:
    rows, figures, comparison = input_rows(study), headlines(study, result), []
    pinned = baseline.compute(Runner()) if baseline else None
    if baseline and pinned:
        changes = compare.figure_rows(figures, compare.baseline_headlines(baseline, pinned, study))
        comparison = [(compare.HEADER, changes), (compare.INPUT_HEADER, compare.changed_inputs(baseline, study))]
    labels = {"residual": "Found crack", **study.curve_labels()} if isinstance(study, LifeStudy) else {}
    run = study.simulation if isinstance(study, LifeStudy) and study.simulated else None
    charts = _charts(study, result, baseline if baseline and compare.same_unit(baseline, study) else None, pinned)
    return {
        "study": study,
        "title": title_of(study),
        "kind": KINDS[study.study].title,
        "run": f"{run.trials:,} trials, seed {run.seed}" if run else "no sampling, so no seed",
        "verdict": verdict(study, result),
        "headlines": figures,
        "warnings": result.warnings,
        "charts": {title: json.loads(chart.to_json()) for title, chart in charts.items()},
        "results": [
            tables.side_by_side(result, labels)
            if len(result.curves) <= 4
            else (("Curve", *tables.HEADER), tables.curve_rows(result, labels)),
            (tables.HEADER, tables.figure_rows(result)),
        ],
        "comparison": comparison,
        "inputs": (INPUT_HEADER, [row[1:6] for row in rows]),
        "tables": [row for row in rows if row.entry.about.columns],
        "method": method(study.study),
        "file": to_yaml(study),
    }


def _charts(study: Study, result: Result, baseline: Study | None, pinned: Result | None) -> dict[str, Chart]:
    if isinstance(study, Mill):
        return {"Spindle torques": mill.torque_chart(study, baseline if isinstance(baseline, Mill) else None)}
    assert isinstance(study, LifeStudy)
    charts = {
        "Reliability": life.reliability_chart(study, result, pinned if baseline else None),
        "Probability paper": life.paper_chart(study, result, pinned if baseline else None),
    }
    if isinstance(study, Durability):
        charts[f"Block and S-N curve: {study.main_curve}"] = durability.block_chart(study, study.main_curve)
    elif isinstance(study, Frame):
        charts["What each source of scatter costs"] = frame.waterfall_chart(study, result)
    elif isinstance(study, Crack):
        charts["Stress intensity and toughness"] = crack.intensity_chart(study)
    return charts

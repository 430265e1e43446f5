"""One self-contained HTML file that opens offline and prints well."""

import json
from collections.abc import Sequence
from typing import Any

import jinja2
from plotly.offline import get_plotlyjs

from ..decisions import compare
from ..files.presets import title_of
from ..files.study_file import to_yaml
from ..schema.limits import LOCAL
from ..stats.simulate import Runner
from ..studies import checks, tables
from ..studies.catalogue import EVERY_KIND
from ..studies.fit_doubt import narrowing
from ..studies.headlines import bounds_note
from ..studies.input_rows import input_rows
from ..studies.result import Result
from ..studies.study import LifeStudy, Study
from ..version import __version__
from .doubt import doubt_sections
from .method import INPUT_HEADER, PROVENANCE_KEY, TEMPLATES, method
from .sections import Run, Section, sections_of


def report_html(runs: Sequence[tuple[Study, Result, Study | None]]) -> str:
    """A report of each study with its result, and with its baseline if it has one."""
    loader = jinja2.FileSystemLoader(TEMPLATES)
    template = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined)
    articles = [_article(*run) for run in runs]
    shared = {"plotly": get_plotlyjs(), "version": __version__, "provenance_key": PROVENANCE_KEY}
    return template.get_template("report.html").render(articles=articles, **shared).lstrip()


def _article(study: Study, result: Result, baseline: Study | None) -> dict[str, Any]:
    rows, comparison = input_rows(study), []
    pinned = baseline.compute(Runner()) if baseline else None
    if baseline and pinned:
        comparison = compare.tables(baseline, pinned, study, result)
    if baseline and not compare.same_unit(baseline, study):
        baseline = pinned = None
    labels = study.result_labels()
    decisions = list(result.decisions.values())
    sections, headlines = sections_of(Run(study, result, baseline, pinned)), study.headlines(result)
    return {
        "study": study,
        "title": title_of(study),
        "kind": EVERY_KIND[study.study].title,
        "run": _sampling(study, result),
        "state": checks.verdict(result.checks),
        "verdict": checks.verdict_title(result.checks),
        "sentences": checks.leading_sentences(result.checks) or [study.summary(result)],
        "checks": (checks.HEADER, [check.row() for check in result.checks]),
        "decisions": decisions,
        "headlines": headlines,
        "bounds_note": bounds_note(headlines, result),
        "scope": study.headline_scope(),
        "warnings": [text for text in result.warnings if text not in [decision.sentence for decision in decisions]],
        "sections": [
            section._asdict() | {"chart": json.loads(section.chart.to_json()) if section.chart else None}
            for section in (*sections[:1], *_doubts(study, result), *sections[1:])
        ],
        "results": [
            tables.side_by_side(result, labels)
            if len(result.curves) <= 4
            else (("Curve", *tables.HEADER), tables.curve_rows(result, labels)),
            (tables.HEADER, tables.figure_rows(result)),
        ],
        "comparison": comparison,
        "inputs": (INPUT_HEADER, [row[1:6] for row in rows]),
        "tables": [row for row in rows if row.entry.about.columns and len(row.entry.value) <= LOCAL.steps],
        "method": method(study.study),
        "file": to_yaml(study),
    }


def _doubts(study: Study, result: Result) -> list[Section]:
    if not isinstance(study, LifeStudy):
        return []
    return doubt_sections(study, result, narrowing(study, result.curves[study.main_curve]))


def _sampling(study: Study, result: Result) -> str:
    """The trials that ran, which rare-failure sampling may take far beyond those asked for."""
    trials = sorted({curve.trials for curve in result.curves.values()} - {0})
    if not (trials and isinstance(study, LifeStudy)):
        return "no sampling, so no seed"
    ends = " to ".join(f"{count:,}" for count in dict.fromkeys([trials[0], trials[-1]]))
    return f"{ends} trials, seed {study.simulation.seed}"

"""The report: one self-contained HTML file that opens offline and prints well."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from typing import Any

import jinja2
from plotly.offline import get_plotlyjs

from ..decisions import compare
from ..files.presets import title_of
from ..files.study_file import to_yaml
from ..schema.findings import Finding, warnings_of
from ..stats.simulate import Runner
from ..studies.catalogue import EVERY_KIND, FITS, presentation
from ..studies.documents.input_rows import input_rows
from ..studies.results import checks
from ..studies.results.headlines import Headline, bounds_note
from ..studies.results.result import Result
from ..studies.results.tables import covered, filled
from ..studies.study import LifeStudy, Study
from ..studies.study.fit_doubt import narrowing
from ..version import __version__
from .doubt import doubt_sections
from .method import INPUT_HEADER, TEMPLATES, method_of, provenance_key
from .report_tables import listing, result_tables
from .sections import ReportSection, Run, sections_of

_FOOTER_LETTERS, _FILES_NAMED = 70, 4
_LEAST_CHART, _TALLEST_CHART = 250, 560


def report_html(runs: Sequence[tuple[Study, Result, Study | None]]) -> str:
    """A report of each study with its result, and with its baseline if it has one."""
    loader = jinja2.FileSystemLoader(TEMPLATES)
    template = jinja2.Environment(
        loader=loader, autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    articles = [_article(*run) for run in runs]
    footer = _in_css(articles[0]["title"] if len(articles) == 1 else f"Gammalife {__version__}")
    shared = {
        "plotly": get_plotlyjs(),
        "version": __version__,
        "footer": footer,
        "warnings_of": warnings_of,
    }
    return template.get_template("report.html").render(articles=articles, **shared).lstrip()


def _article(study: Study, result: Result, baseline: Study | None) -> dict[str, Any]:
    """Everything that the template needs for one study's part of the report."""
    unsampled = isinstance(study, LifeStudy) and not study.simulated
    rows = [row for row in input_rows(study) if not (unsampled and row.path[0] == "simulation")]
    comparison = []
    pinned = baseline.compute(Runner()) if baseline else None
    if baseline and pinned:
        comparison = compare.tables(baseline, pinned, study, result)
    shown = presentation(study)
    before = compare.baseline_headlines(baseline, pinned, study) if baseline and pinned else {}
    unlike = compare.baseline_findings(baseline, study) if baseline else []
    if baseline and pinned and compare.same_unit(baseline, study):
        pinned = presentation(baseline).condensed(pinned)
    else:
        baseline = pinned = None
    run = Run(shown.focused(result), result, baseline, pinned)
    sections = [_drawn(section) for section in sections_of(run)]
    condensed, labels = shown.condensed(result), shown.shown_labels(result)
    listings = [
        listing(row, of_fit=study.study in FITS)
        for row in rows
        if row.entry.about.columns and row.entry.value
    ]
    file = to_yaml(study)
    return _front(study, result, before, unlike) | {
        "study": study,
        "title": title_of(study),
        "main": sections[0] if sections else None,
        "sections": [*map(_drawn, _doubts(study, result)), *sections[1:]],
        "results": result_tables(condensed, labels),
        "covered": covered(condensed, labels),
        "comparison": comparison,
        "inputs": filled((INPUT_HEADER, [row[1:6] for row in rows])),
        "provenance_key": provenance_key(study.provenance),
        "listings": listings,
        "method": method_of(study, views=not result.curves.keys() <= labels.keys()),
        "file": file,
        "digest": hashlib.sha256(file.encode()).hexdigest()[:8],
    }


def _front(
    study: Study, result: Result, before: Mapping[str, Headline], unlike: Sequence[Finding]
) -> dict[str, Any]:
    """The words of the first page.

    `before` has the baseline's headlines, and `unlike` the findings of how it differs.
    """
    kind, shown = EVERY_KIND[study.study], presentation(study)
    headlines = shown.signed_headlines(result)
    said, listed = checks.holding_back(result.checks), shown.condensed(result).checks
    return {
        "kind": kind.title,
        "run": _sampling(study, result),
        "question": shown.question() or kind.question,
        "state": checks.verdict(result.checks),
        "verdict": checks.verdict_title(listed),
        "sentences": [*shown.answer(result), *_untold(listed)],
        "decisions": list(result.decisions.values()),
        "headlines": headlines,
        "changes": {
            line.key: line.change_from(before[line.key]) for line in headlines if line.key in before
        },
        "bounds_note": bounds_note(headlines, result),
        "basis": _basis(study),
        "scope": shown.headline_scope(result),
        "warnings": warnings_of(
            one
            for one in (*result.findings, *unlike)
            if one.code != checks.DECIDED and one not in said
        ),
    }


def _untold(listed: Sequence[checks.Check]) -> list[str]:
    """The worst check of each kind that the verdict's leading sentences leave out."""
    missed = [check for check in listed[1:] if check.measured != "meets"]
    told = {check.key.partition(":")[0] for check in (*listed[:1], *missed[:2])}
    worst = {check.key.partition(":")[0]: check for check in reversed(listed)}
    return [check.numbers for kind, check in worst.items() if kind not in told]


def _basis(study: Study) -> str:
    """Where the inputs come from, as whoever signs the report must know."""
    files = list(dict.fromkeys(source.evidence.file for source in study.standing_evidence))
    named = ", ".join(files[:_FILES_NAMED])
    if len(files) > _FILES_NAMED:
        named += f" and {len(files) - _FILES_NAMED} more"
    sentences = [f"Evidence: {named}."] if files else []
    if marks := [mark for mark in ("assumed", "calibrated") if study.provenance.get(mark)]:
        sentences.append(f"Some inputs are {' or '.join(marks)}: see Inputs.")
    return " ".join(sentences)


def _drawn(section: ReportSection) -> dict[str, Any]:
    """A section as the template takes it, with its chart as JSON data.

    `height` is the chart's preferred height, and `least` is the smallest at which a legend beside
    the chart is not cut off.
    """
    if not section.chart:
        return section._asdict() | {"height": 0, "least": 0}
    chart = json.loads(section.chart.to_json())
    beside = chart["layout"]["legend"]["orientation"] == "v"
    lines = sum(trace["showlegend"] for trace in chart["data"]) if beside else 0
    least = min(max(_LEAST_CHART, 110 + 19 * lines), _TALLEST_CHART)
    height = max(chart["layout"]["height"], least if beside else 0)
    return section._asdict() | {"chart": chart, "height": height, "least": least}


def _in_css(words: str) -> str:
    """Shorten words to one line, and escape them so they cannot end a CSS string or the style."""
    line = " ".join(words.split())
    if len(line) > _FOOTER_LETTERS:
        line = line[:_FOOTER_LETTERS] + "…"
    return "".join(letter if letter.isalnum() else f"\\{ord(letter):06x}" for letter in line)


def _doubts(study: Study, result: Result) -> list[ReportSection]:
    if not isinstance(study, LifeStudy):
        return []
    return doubt_sections(study, result, narrowing(study, result.curves[study.main_curve]))


def _sampling(study: Study, result: Result) -> str:
    """A phrase for the trials that ran. Rare-failure sampling may run far more than were asked."""
    trials = sorted({curve.trials for curve in result.curves.values()} - {0})
    if study.study in FITS:
        return "a fit of test results"
    if not (trials and isinstance(study, LifeStudy)):
        return "no sampling, so no seed"
    ends = " to ".join(f"{count:,}" for count in dict.fromkeys([trials[0], trials[-1]]))
    return f"{ends} trials, seed {study.simulation.seed}"

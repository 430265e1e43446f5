"""`gammalife run`."""

from dataclasses import replace
from pathlib import Path

import click

from .. import library
from ..files.presets import title_of
from ..schema.errors import InputError
from ..schema.findings import Finding
from ..stats.simulate import Runner
from ..studies.catalogue import presentation
from ..studies.results.result import Result
from ..studies.study import Study
from . import options
from .output import progress_bar, show
from .workers import executor


@click.command()
@click.argument("sources", metavar="STUDY...", nargs=-1, required=True)
@options.settings
@options.as_json
@click.option(
    "--details",
    is_flag=True,
    help="Add the costlier figures: estimators, constructions, crack decisions.",
)
@click.option("--csv", "csv_file", type=options.OUTPUT, help="Write the curves to this CSV file.")
@click.option(
    "--report", "report_file", type=options.OUTPUT, help="Write a self-contained HTML report."
)
@click.option("--workers", type=click.IntRange(1, 61), default=1, help="Processes on this machine.")
@click.option("--scheduler", metavar="ADDRESS", help="A Dask scheduler to run on.")
def run(
    sources: tuple[str, ...],
    settings: tuple[str, ...],
    as_json: bool,
    details: bool,
    csv_file: Path | None,
    report_file: Path | None,
    workers: int,
    scheduler: str | None,
) -> None:
    """Run each STUDY: a YAML file, a preset's name or a shared link."""
    opened = [_open(source, settings, named=len(sources) > 1) for source in sources]
    finished: list[tuple[Study, Result, Study | None]] = []
    with executor(workers, scheduler) as pool:
        for study, baseline, notes in opened:
            with progress_bar(study.title or "Running") as progress:
                result = library.run(study, details=details, executor=pool, progress=progress)
            result = replace(result, findings=(*notes, *result.findings))
            _show(study, result, as_json, details)
            if csv_file or report_file:
                finished.append((study, result, baseline))
    if csv_file:
        from ..files.curves_csv import curves_csv

        options.write_file(csv_file, curves_csv([(study, result) for study, result, _ in finished]))
    if report_file:
        from ..charts.report import report_html

        signed = [
            (study, result if details else _to_sign(study, result), pinned)
            for study, result, pinned in finished
        ]
        options.write_file(report_file, report_html(signed).encode())


def _show(study: Study, result: Result, as_json: bool, details: bool) -> None:
    """Print a result. Without `details`, the tables leave out the curves that do not govern."""
    shown, title = presentation(study), title_of(study)
    if as_json:
        show(result, as_json, extra={"study": study.study, "title": title})
        return
    governs = shown.governing(result)
    show(result if details else shown.condensed(result), as_json, title, governs=governs)


def _to_sign(study: Study, result: Result) -> Result:
    """The result for the report, with the study's details if its report needs them.

    They are added only here, so that asking for a report does not change the other outputs.
    """
    if not presentation(study).reports_details:
        return result
    with progress_bar("Preparing the report") as progress:
        return result.extended(study.details(result, Runner(progress=progress)))


def _open(
    source: str, settings: tuple[str, ...], named: bool
) -> tuple[Study, Study | None, tuple[Finding, ...]]:
    try:
        return options.open_study(source, settings)
    except InputError as error:
        raise InputError(f"{source[:100]}: {error}" if named else str(error)) from None

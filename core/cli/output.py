"""Results on the terminal."""

import json
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any

import click

from ..schema.findings import Finding, warnings_of
from ..stats.simulate import Progress
from ..studies.results import checks
from ..studies.results.result import Result
from ..studies.results.tables import HEADER, covered, curve_rows, figure_rows
from .terminal import legible, say

_PATIENCE = 1.0
"""The seconds of work after which a progress bar appears."""
_COLOURS = {"fails": "red", "cannot tell": "yellow", "meets": "green"}


def show(
    result: Result,
    as_json: bool,
    title: str = "",
    extra: Mapping[str, Any] | None = None,
    governs: str = "",
) -> None:
    """Print a result as readable tables, or as one line of JSON with the `extra` keys added.

    `governs` is a sentence on which of several cases decides the answer.
    """
    if as_json:
        print_json({**(extra or {}), **result.to_dict()})
        return
    if title:
        say(title, bold=True)
    print_checks(result.checks, governs)
    for decision in result.decisions.values():
        say(decision.answer, bold=True)
        say(f"{decision.detail}\n" if decision.detail else "")
    print_table(("Curve", *HEADER), curve_rows(result))
    print_table(HEADER, figure_rows(result))
    if note := covered(result):
        say(f"{note}\n")
    for standing in result.evidence:
        source = standing.evidence
        say(f"From {source.file}: {standing.inputs}. {source.reading} {source.use}\n")
    print_warnings([one for one in result.findings if one.code != checks.DECIDED])


def print_checks(listed: Sequence[checks.Check], governs: str) -> None:
    if state := checks.verdict(listed):
        say(f"{checks.verdict_title(listed)}. {listed[0].sentence}", fg=_COLOURS[state], bold=True)
    if state or governs:
        say(f"{governs}\n" if governs else "")
    if len(listed) > 1:
        print_table(checks.HEADER, [check.row() for check in listed])


def print_json(content: Mapping[str, Any]) -> None:
    click.echo(json.dumps(content, allow_nan=False))


def print_warnings(findings: Sequence[Finding]) -> None:
    for warning in warnings_of(findings):
        say(f"Warning: {warning}", fg="yellow")


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Print the rows in aligned columns, leaving out any column that is empty."""
    if not rows:
        return
    # Spell out signs before measuring the cells, since that makes them wider.
    header, *rows = (
        [legible(cell).replace("\n", "\\n") for cell in row] for row in (header, *rows)
    )
    widths = {
        index: max(map(len, cells))
        for index, cells in enumerate(zip(*rows, strict=True))
        if any(cells)
    }
    widths = {index: max(width, len(header[index])) for index, width in widths.items()}
    for row in (header, ["-" * widths.get(index, 0) for index in range(len(header))], *rows):
        say("  ".join(row[index].ljust(width) for index, width in widths.items()).rstrip())
    say()


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """A bar on standard error, which appears only once the work has proved long."""
    start, bars = time.monotonic(), list[Any]()
    with ExitStack() as stack:

        def tell(done: float) -> None:
            if not bars and done < 1 and time.monotonic() - start > _PATIENCE:
                bars.append(
                    stack.enter_context(
                        click.progressbar(length=1000, label=legible(label), file=sys.stderr)
                    )
                )
            for bar in bars:
                bar.update(round(1000 * done) - bar.pos)

        yield tell

"""`gammalife fit`."""

import functools
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ..fracture.specimens import GEOMETRIES
from ..measured.columns.roles import ROLES, ROLES_OF, Roles
from ..measured.cracks.study import crack_test, gives_rates, paris_study
from ..measured.lives.dates import ORDERS
from ..measured.lives.service_dates import Calendar
from ..measured.lives.study import life_study
from ..measured.strengths.staircases import staircase_study
from ..measured.strengths.stresses import KINDS, Stresses
from ..readers.table import Table
from ..schema.errors import InputError
from ..schema.limits import LOCAL
from ..studies.catalogue import presentation
from ..studies.fits.base import FitStudy
from ..studies.fits.paris import ParisFit
from ..studies.results.result import Result
from .options import OUTPUT, write_file
from .output import print_table, show
from .table_options import Command, reads_table
from .terminal import say

_IGNORE = click.option(
    "--ignore", multiple=True, metavar="COLUMN", help="Leave a column out, without a warning."
)


def _columns(kind: str) -> Callable[[Command], Command]:
    """A decorator that gives a fit's command one option for each role of a column, and --ignore."""

    def decorate(command: Command) -> Command:
        command = _IGNORE(command)
        for role in reversed(ROLES_OF[kind]):
            command = click.option(f"--{role}", metavar="COLUMN", help=ROLES[role].help)(command)
        return command

    return decorate


_STRESS_IS = click.option(
    "--stress-is",
    type=click.Choice(KINDS),
    help="What the stresses are. [default: by the heading, or amplitude]",
)
_RUNOUT_IS = click.option(
    "--runout-is",
    multiple=True,
    metavar="VALUE",
    help="An outcome that means a run-out. All others are failures.",
)
_SCALE = click.option("--scale", type=float, help="MPa in one unit of the stress column.")
_CYCLES_SCALE = click.option(
    "--cycles-scale", type=float, help="Cycles in one unit, if the heading does not say."
)


def _fits(columns: int) -> Callable[[Callable[..., FitStudy]], Command]:
    """A decorator that makes a command of a function which turns a table into a study.

    The command runs, shows and saves the study. The table needs at least `columns` columns.
    """

    def decorate(read: Callable[..., FitStudy]) -> Command:
        @click.option("--save", type=OUTPUT, help="Write the study file, which holds the rows.")
        @click.option("--report", type=OUTPUT, help="Write a self-contained HTML report.")
        @reads_table(columns)
        @functools.wraps(read)
        def command(
            table: Table, as_json: bool, save: Path | None, report: Path | None, **told: Any
        ) -> None:
            study = read(table, Path(click.get_current_context().params["file"]).name, **told)
            result = study.fit()
            _show(study, result, as_json)
            _write(study, result, save, report)

        return command

    return decorate


def _show(study: FitStudy, result: Result, as_json: bool) -> None:
    """Print a fit. The JSON leaves the evidence out, so as not to depend on the file's layout."""
    if not as_json:
        say(f"{result.evidence[0].evidence.reading}\n")
        if isinstance(result, ParisFit):
            rows = [
                (one.name, f"{one.lg_c.value:.4f}", f"{one.n.value:.4f}")
                for one in result.specimens
            ]
            print_table(("Specimen", "lg C", "n"), rows)
    show(replace(result, evidence=()), as_json, presentation(study).summary(result))


def _write(study: FitStudy, result: Result, save: Path | None, report: Path | None) -> None:
    if save:
        from ..files.study_file import to_yaml

        if len(text := to_yaml(study).encode()) > LOCAL.fit_bytes:
            raise InputError(
                f"The rows need a study file of over {LOCAL.fit_bytes:,} bytes, so none was "
                "written."
            )
        write_file(save, text)
    if report:
        from ..charts.report import report_html

        write_file(report, report_html([(study, result, None)]).encode())


@click.group()
def fit() -> None:
    """Fit test results. A COLUMN is a name, a number from 1, or none."""


@fit.command()
@_columns("life")
@_RUNOUT_IS
@click.option(
    "--dates", type=click.Choice(ORDERS), help="How to read 03/04/2024, if no other date tells."
)
@click.option(
    "--as-of", metavar="DATE", help="The day on which the parts with no date of removal still ran."
)
@click.option("--unit", help="The unit of life, if the heading does not say.")
@click.option(
    "--shape", type=float, help="Fix the Weibull shape. If nothing failed, this gives lower bounds."
)
@click.option(
    "--gamma",
    type=float,
    multiple=True,
    default=(90, 50),
    help="Percent surviving. [default: 90 and 50]",
)
@click.option(
    "--at", type=float, multiple=True, help="A life at which to give the failure probability."
)
@click.option(
    "--forecast", type=float, help="Count the failures among the survivors in so much more service."
)
@_fits(1)
def life(
    table: Table,
    file: str,
    ignore: tuple[str, ...],
    runout_is: tuple[str, ...],
    dates: str | None,
    as_of: str | None,
    unit: str | None,
    shape: float | None,
    gamma: tuple[float, ...],
    at: tuple[float, ...],
    forecast: float | None,
    **columns: str | None,
) -> FitStudy:
    """Weibull and lognormal laws of censored lives."""
    roles = Roles(table, columns, runout_is, ignore)
    return life_study(
        roles,
        unit,
        Calendar(dates, as_of),
        file,
        shape=shape,
        gamma=gamma,
        at=at,
        forecast=forecast,
    )


@fit.command()
@_columns("sn")
@_RUNOUT_IS
@_STRESS_IS
@_SCALE
@_CYCLES_SCALE
@_fits(2)
def sn(
    table: Table,
    file: str,
    ignore: tuple[str, ...],
    runout_is: tuple[str, ...],
    stress_is: str | None,
    scale: float | None,
    cycles_scale: float | None,
    **columns: str | None,
) -> FitStudy:
    """The S-N line, and the curve with a knee, from tests with run-outs."""
    # Only this fit needs the optimiser, which is slow to import.
    from ..measured.strengths.sn_tests import sn_study

    roles = Roles(table, columns, runout_is, ignore)
    return sn_study(roles, Stresses(stress_is, scale), cycles_scale, file)


@fit.command()
@_columns("staircase")
@_RUNOUT_IS
@_STRESS_IS
@_SCALE
@_fits(2)
def staircase(
    table: Table,
    file: str,
    ignore: tuple[str, ...],
    runout_is: tuple[str, ...],
    stress_is: str | None,
    scale: float | None,
    **columns: str | None,
) -> FitStudy:
    """The fatigue strength from an up-and-down test, by Dixon and Mood."""
    roles = Roles(table, columns, runout_is, ignore)
    return staircase_study(roles, Stresses(stress_is, scale), file)


@fit.command()
@click.option(
    "--stress-range",
    type=float,
    help="The nominal stress range of the tests, MPa, if no column gives it.",
)
@click.option(
    "--geometry", type=click.Choice(GEOMETRIES), help="A centre crack is given by its half."
)
@click.option("--width", type=float, help="The specimen's full width along the crack, mm.")
@click.option(
    "--load-range",
    type=float,
    help="The load range of compact specimens, kN, if no column gives it.",
)
@click.option("--thickness", type=float, help="The thickness of compact specimens, mm.")
@click.option(
    "--factor", type=float, default=1.0, show_default=True, help="Y of the constant geometry."
)
@_columns("paris")
@click.option(
    "--length-scale", type=float, help="Millimetres in one unit, if the heading does not say."
)
@_CYCLES_SCALE
@_fits(2)
def paris(
    table: Table,
    file: str,
    ignore: tuple[str, ...],
    stress_range: float | None,
    geometry: str | None,
    width: float | None,
    load_range: float | None,
    thickness: float | None,
    factor: float,
    length_scale: float | None,
    cycles_scale: float | None,
    **columns: str | None,
) -> FitStudy:
    """Paris constants from crack lengths against cycles, wide or long, or from da/dN against ΔK."""
    roles, test = Roles(table, columns, ignored=ignore), None
    if not gives_rates(roles):
        if geometry is None:
            raise InputError("Give the geometry of the tests (--geometry).")
        sizes = {"width": width, "factor": factor, "thickness": thickness}
        test = crack_test(
            roles, geometry, {"stress_range": stress_range, "load_range": load_range, **sizes}
        )
    return paris_study(roles, test, length_scale, cycles_scale, file)

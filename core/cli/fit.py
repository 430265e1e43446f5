"""`gammalife fit`."""

from collections.abc import Callable

import click

from ..fracture.specimens import GEOMETRIES
from ..measured.cracks import crack_test, fit_cracks, gives_rates
from ..measured.dates import ORDERS
from ..measured.lives import fit_lives, preference, read_lives
from ..measured.roles import ROLES, ROLES_OF, Roles
from ..measured.service_dates import Calendar
from ..measured.staircases import fit_staircase
from ..measured.stresses import KINDS, Stresses
from ..readers.table import Table
from ..schema.errors import InputError
from ..studies.result import as_json as estimate_as_json
from .output import print_table, show
from .table_options import Command, reads_table, tell_understood

_IGNORE = click.option("--ignore", multiple=True, metavar="COLUMN", help="Leave a column out, without a warning.")


def _columns(kind: str) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        command = _IGNORE(command)
        for role in reversed(ROLES_OF[kind]):
            command = click.option(f"--{role}", metavar="COLUMN", help=ROLES[role].help)(command)
        return command

    return decorate


_STRESS_IS = click.option(
    "--stress-is", type=click.Choice(KINDS), help="What the stresses are. [default: by the heading, or amplitude]"
)
_RUNOUT_IS = click.option(
    "--runout-is", multiple=True, metavar="VALUE", help="An outcome that means a run-out. All others are failures."
)
_SCALE = click.option("--scale", type=float, help="MPa in one unit of the stress column.")
_CYCLES_SCALE = click.option("--cycles-scale", type=float, help="Cycles in one unit, if the heading does not say.")


def _stresses_read(roles: Roles) -> str:
    return f"stresses are {roles.units[roles.columns['stress']].split()[-1]}s"


@click.group()
def fit() -> None:
    """Fit test results. A COLUMN is a name, a number from 1, or none."""


@fit.command()
@_columns("life")
@_RUNOUT_IS
@click.option("--dates", type=click.Choice(ORDERS), help="How to read 03/04/2024, if no other date tells.")
@click.option("--as-of", metavar="DATE", help="The day on which the parts with no date of removal still ran.")
@click.option("--unit", help="The unit of life, if the heading does not say.")
@click.option("--shape", type=float, help="Fix the Weibull shape. If nothing failed, this gives lower bounds.")
@click.option("--gamma", type=float, multiple=True, default=(90, 50), help="Percent surviving. [default: 90 and 50]")
@click.option("--at", type=float, multiple=True, help="A life at which to give the failure probability.")
@reads_table()
def life(
    table: Table,
    as_json: bool,
    ignore: tuple[str, ...],
    runout_is: tuple[str, ...],
    dates: str | None,
    as_of: str | None,
    unit: str | None,
    shape: float | None,
    gamma: tuple[float, ...],
    at: tuple[float, ...],
    **columns: str | None,
) -> None:
    """Weibull and lognormal laws of censored lives."""
    roles = Roles(table, columns, runout_is, ignore)
    result = fit_lives(read_lives(roles, unit, Calendar(dates, as_of)), shape, gamma, at)
    tell_understood(roles.table, roles.summary, as_json)
    show(result, as_json, preference(result)[1] if result.curves else "")


@fit.command()
@_columns("sn")
@_RUNOUT_IS
@_STRESS_IS
@_SCALE
@_CYCLES_SCALE
@reads_table(columns=2)
def sn(
    table: Table,
    as_json: bool,
    ignore: tuple[str, ...],
    runout_is: tuple[str, ...],
    stress_is: str | None,
    scale: float | None,
    cycles_scale: float | None,
    **columns: str | None,
) -> None:
    """The S-N line, and the curve with a knee, from tests with run-outs."""
    # Only this fit needs the optimiser, which is slow to import.
    from ..measured.sn_tests import fit_sn_tests

    roles = Roles(table, columns, runout_is, ignore)
    fitted = fit_sn_tests(roles, Stresses(stress_is, scale), cycles_scale)
    tell_understood(roles.table, f"{fitted.layout}; {_stresses_read(roles)}", as_json)
    show(fitted.result, as_json)


@fit.command()
@_columns("staircase")
@_RUNOUT_IS
@_STRESS_IS
@_SCALE
@reads_table(columns=2)
def staircase(
    table: Table,
    as_json: bool,
    ignore: tuple[str, ...],
    runout_is: tuple[str, ...],
    stress_is: str | None,
    scale: float | None,
    **columns: str | None,
) -> None:
    """The fatigue strength from an up-and-down test, by Dixon and Mood."""
    roles = Roles(table, columns, runout_is, ignore)
    fitted = fit_staircase(roles, Stresses(stress_is, scale))
    tell_understood(roles.table, f"{roles.summary}; {_stresses_read(roles)}", as_json)
    show(fitted.result, as_json)


@fit.command()
@click.option("--stress-range", type=float, help="The nominal stress range of the tests, MPa, if no column gives it.")
@click.option("--geometry", type=click.Choice(GEOMETRIES), help="A centre crack is given by its half.")
@click.option("--width", type=float, help="The specimen's full width along the crack, mm.")
@click.option("--load-range", type=float, help="The load range of compact specimens, kN, if no column gives it.")
@click.option("--thickness", type=float, help="The thickness of compact specimens, mm.")
@click.option("--factor", type=float, default=1.0, show_default=True, help="Y of the constant geometry.")
@_columns("paris")
@click.option("--length-scale", type=float, help="Millimetres in one unit, if the heading does not say.")
@_CYCLES_SCALE
@reads_table(columns=2)
def paris(
    table: Table,
    as_json: bool,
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
) -> None:
    """Paris constants from crack lengths against cycles, wide or long, or from da/dN against ΔK."""
    roles, test = Roles(table, columns, ignored=ignore), None
    if not gives_rates(roles):
        if geometry is None:
            raise InputError("Give the geometry of the tests (--geometry).")
        sizes = {"width": width, "factor": factor, "thickness": thickness}
        test = crack_test(roles, geometry, {"stress_range": stress_range, "load_range": load_range, **sizes})
    fitted = fit_cracks(roles, test, length_scale, cycles_scale)
    tell_understood(roles.table, fitted.layout, as_json)
    if not as_json:
        rows = [(one.name, f"{one.lg_c.value:.4f}", f"{one.n.value:.4f}") for one in fitted.specimens]
        print_table(("Specimen", "lg C", "n"), rows)
    each = [
        {"name": one.name, "lg_c": estimate_as_json(one.lg_c), "n": estimate_as_json(one.n)} for one in fitted.specimens
    ]
    show(fitted.result, as_json, extra={"specimens": each})

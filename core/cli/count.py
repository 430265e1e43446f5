"""`gammalife count`."""

from dataclasses import replace
from typing import Any

import click

from ..loads.condense_means import SLOPE
from ..measured.signals.channels import read_record
from ..measured.signals.counting import Treatment, block_scale, count_record
from ..readers.table import Table
from ..schema.limits import LOCAL
from ..schema.wording import capital
from .output import print_table, show
from .table_options import reads_table
from .terminal import say


@click.command()
@click.option("--column", metavar="NAME_OR_NUMBER", help="The channel. Columns count from 1.")
@click.option("--scale", type=float, help="MPa in one unit of the channel.")
@click.option("--modulus", type=float, help="Young's modulus in MPa, to convert strain to stress.")
@click.option("--offset", type=float, default=0.0, help="A static stress to add after scaling.")
@click.option(
    "--drop-spikes", is_flag=True, help="Leave out the samples that are flagged as spikes."
)
@click.option(
    "--gate", type=float, default=0.0, help="Leave out cycles of a smaller range, after scaling."
)
@click.option("--psi", type=float, help="Correct amplitudes to σa + ψ·σm.")
@click.option(
    "--goodman", type=float, metavar="STRENGTH", help="Correct amplitudes by Goodman's rule."
)
@click.option(
    "--steps",
    type=click.IntRange(1, LOCAL.steps),
    help="Also print a load block of so many steps, in MPa.",
)
@click.option(
    "--slope",
    type=float,
    default=SLOPE,
    show_default=True,
    help="The S-N slope whose damage the block keeps.",
)
@reads_table(signals=True)
def count(
    table: Table,
    as_json: bool,
    column: str | None,
    steps: int | None,
    slope: float,
    **settings: Any,
) -> None:
    """Count the rainflow cycles of a measured signal."""
    record, treatment = read_record(table, column), Treatment(**settings)
    counted = count_record(record, treatment)
    result, block = counted.result, None
    if steps:
        factor, findings = block_scale(treatment.block_unit(record))
        block = [(factor * level, cycles) for level, cycles in counted.block(steps, slope)]
        result = replace(result, findings=(*result.findings, *findings))
    rate = f"; {1 / record.step:.4g} samples a second" if record.step else ""
    if not as_json:  # JSON stays the same however a file was saved
        say(f"{table.summary}.\n{capital(treatment.describe(record))}{rate}.\n")
    show(result, as_json, extra={"block": block} if block else None)
    if block and not as_json:
        print_table(
            ("Amplitude", "Cycles"), [(f"{level:.6g}", f"{cycles:.10g}") for level, cycles in block]
        )

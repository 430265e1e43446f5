"""What a column of crack lengths measures, and in which unit."""

import re

import numpy as np

from ...fracture.specimens import CrackTest
from ...readers.table import Column
from ...readers.units import fold
from ...schema.errors import InputError
from ...stats.arrays import Array
from ..columns import vocabulary as words
from ..columns.roles import Roles
from ..columns.unit_sizes import millimetres
from ..columns.vocabulary import says

_OPTION = "--length-scale"


def millimetres_in(roles: Roles, column: Column, values: Array, test: CrackTest, told: float | None) -> float:
    """The mm of crack, or of half a centre crack, in one unit of a column. The user may have `told`."""
    if says(column, words.INCREMENT) or np.nanmin(values, initial=1) == 0:
        roles.warn(
            f"{column.title} looks like the growth since the start, but was read as the whole crack. "
            "Add the length of the notch and the first crack to it."
        )
    if told:
        roles.units[column] = f"{told:g} mm"
        return told
    heading = fold(column.heading)
    whole = re.search(r"(?<![\w.])2 ?[ac](?![^\W_])", heading)
    if re.search(r"\b2?a ?/ ?[wb]\b|\balpha\b|α", heading):
        if test.width is None:
            raise InputError(f"{column.title} is a share of the width, a/W. Give the width (--width).")
        roles.warn(f"{column.title} was read as a share of the full width, {test.width:g} mm ({_OPTION}).")
        return test.width / (2 if whole else 1)
    # A stress in the heading names the specimen.
    unit = column.unit if not re.search(r"(?i)\d ?mpa|^2?[ac]$", column.unit) else ""
    scale = roles.scale(column, millimetres, "mm", _OPTION) if unit else 1.0
    if not unit and np.nanmax(values, initial=0) < 2.5 and not re.search(r"\bmm\b", fold(" ".join(roles.legends))):
        roles.warn(f"The cracks in {column.label} were read as mm, but look like inches or metres ({_OPTION}).")
    if re.search(r"10\^|10[-−]|1e-?\d", fold(column.name)):
        roles.warn(f"The power of ten in the name of {column.label} was not applied ({_OPTION}).")
    total = re.search(r"total|full|overall|whole|tip.to.tip|gesamt|полн", heading)
    if whole or (total and test.geometry == "centre"):
        roles.warn(f"By its name, {column.label} holds the whole crack, 2a. It was halved.")
        return scale / 2
    if total and test.geometry == "constant":
        roles.warn(f"{column.title} was read as a. If it spans both tips of a crack, halve it ({_OPTION} 0.5).")
    return scale

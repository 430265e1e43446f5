"""Crack-growth tests: from readings of length, or from growth rates, to Paris constants."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..fitting.paris_fit import Scatter, Specimen, fit_rates, fit_specimen, scatter_of
from ..fracture.specimens import CrackTest, needs
from ..schema.errors import InputError
from ..studies.result import Figure, Result
from . import vocabulary as words
from .account import is_label
from .crack_rows import load_ranges, read_cracks, specimen_rows
from .rate_rows import claim_rates, is_intensity, is_rate, read_rates
from .roles import Roles
from .strength_sense import excuse_conditions
from .vocabulary import says

_LABELS = {
    "lg_c_mean": "Mean of lg C (C in m/cycle)",
    "lg_c_sd": "Sd of lg C",
    "n_mean": "Mean of n",
    "n_sd": "Sd of n",
    "correlation": "Correlation of lg C and n",
}


@dataclass(frozen=True)
class ParisFit:
    specimens: tuple[Specimen, ...]
    scatter: Scatter
    layout: str
    """How the columns were understood."""
    result: Result


def gives_rates(roles: Roles) -> bool:
    """Whether a table has da/dN and ΔK, and so needs no word on how the specimens were loaded."""
    numeric = [column for column in (*roles.free, *roles.columns.values()) if column.numeric]
    if "length" in roles.columns or "cycles" in roles.columns:
        return False
    rates = "rate" in roles.columns or any(map(is_rate, numeric))
    return rates and (len(numeric) == 2 or "intensity" in roles.columns or any(map(is_intensity, numeric)))


def crack_test(roles: Roles, geometry: str, given: Mapping[str, Any]) -> CrackTest:
    """The tests by the fields that are `given`. A column may stand in for the range of stress or of load."""
    loading = needs(geometry)[0]
    fields: dict[str, Any] = {"stress_range": None, **given}
    if fields.get(loading) is None:
        if (ranges := load_ranges(roles, loading)) is None:
            option = loading.replace("_", "-")
            raise InputError(f"Give the {loading.replace('_', ' ')} of the tests (--{option}), or a column of them.")
        fields[loading] = float(ranges[0])
    return CrackTest(geometry=geometry, **fields)


def fit_cracks(
    roles: Roles, test: CrackTest | None, length_scale: float | None = None, cycles_scale: float | None = None
) -> ParisFit:
    """Roles: `length`, `cycles`, `specimen` and `stress`; or `rate` and `intensity`, which need no `test`.

    With only one of the first two, every other column is a specimen. The scales are the mm and the cycles in one
    unit of those columns, and by default follow the headings.
    """
    if gives_rates(roles) and claim_rates(roles):
        fits, layout = _from_rates(roles, length_scale), roles.summary
    elif test is None:
        raise InputError("Give the stress range and the geometry of the tests.")
    else:
        readings, layout = read_cracks(roles, test, length_scale, cycles_scale)
        fits = {one.name: fit_specimen(one.name, one.lengths, one.cycles, one.test.intensity_range) for one in readings}
    specimens = tuple(fit for fit in fits.values() if fit)
    if not specimens:
        raise InputError("No specimen has the four readings of a growing crack, or the three rates, that a fit needs.")
    scatter = scatter_of(specimens)
    figures = {"specimens": Figure("Specimens", len(specimens))}
    figures |= {key: Figure.of(label, value) for key, label in _LABELS.items() if (value := getattr(scatter, key))}
    figures["lg_c_mean"] = replace(figures["lg_c_mean"], logarithmic=True)
    excuse_conditions(roles)
    notes = list(roles.finish())
    notes[8:] = [f"There are {len(notes) - 8} more such notes."] * (len(notes) > 8)
    warnings = (*notes, *_warnings(specimens, scatter, [name for name, fit in fits.items() if not fit]))
    return ParisFit(specimens, scatter, layout, Result({}, figures, warnings))


def _from_rates(roles: Roles, length_scale: float | None) -> dict[str, Specimen | None]:
    intensities, rates = read_rates(roles, length_scale)
    repeats = [one for one in roles.free if is_label(one) and 3 * len(set(roles.table.texts(one))) <= rates.size + 3]
    roles.claim("specimen", lambda one: one in repeats and len(set(roles.table.texts(one))) + 1 / one.number)
    for column in roles.free:
        if (
            says(column, words.LENGTH)
            or says(column, words.CYCLES)
            or column.name == "N"
            or is_intensity(column)
            or is_rate(column)
        ):
            roles.excuse(column, "behind the rates")
    fits = {name: fit_rates(name, intensities[rows], rates[rows]) for name, rows in specimen_rows(roles)}
    if bent := [name for name, fit in fits.items() if fit and _is_bent(fit)]:
        roles.warn(
            f"The rates of specimen {bent[0]} do not lie on one line, as near the threshold or near fracture, "
            "but all were fitted. Keep the straight part (--rows)."
        )
    return fits


def _is_bent(fit: Specimen) -> bool:
    """Whether a cubic departs from the line by a factor of 1.5, and by more than the scatter explains."""
    x, y = np.log10(fit.intensities), np.log10(fit.rates)
    if np.unique(x).size < 7:
        return False
    curve = np.polynomial.Polynomial.fit(x, y, 3)(x)
    bend = curve - fit.lg_c.value - fit.n.value * x
    return bool(np.abs(bend).max() > np.log10(1.5) and bend @ bend / 2 > 10 * np.sum((y - curve) ** 2) / (x.size - 4))


def _warnings(specimens: tuple[Specimen, ...], scatter: Scatter, short: list[str]) -> list[str]:
    stalls, n = sum(one.stalls for one in specimens), scatter.n_mean.value
    names, noisy = ", ".join(short[:10]) + ", …" * (len(short) > 10), sum(one.integrated for one in specimens)
    level = np.median(np.concatenate([one.rates * (20 / one.intensities) ** 3 for one in specimens]))
    doubts = {
        f"Left out, with under four readings of a growing crack: {names}.": short,
        f"Intervals without growth were left out ({stalls:,}), which overstates slow rates.": stalls,
        f"The readings are about as close as their noise, which would bias the exponent of secant rates. "
        f"So the integrated law was fitted to the lengths ({noisy} of {len(specimens)} specimens).": noisy,
        f"With {len(specimens)} of them, the specimens say little or nothing of the scatter.": len(specimens) < 5,
        f"An exponent of {n:.3g} is unusual for a metal. Check the columns and the geometry.": not 1.5 <= n <= 8,
        f"The rates come to about {level:.1g} m/cycle at 20 MPa·√m, which is unusual for a metal. "
        "Check the units of the lengths, the cycles and the stress.": not 2e-9 < level < 2e-5,
    }
    return [text for text, holds in doubts.items() if holds]

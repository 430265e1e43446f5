"""A result as rows of text, for the terminal, the pages and the report."""

import math
from collections.abc import Callable, Mapping, Sequence

from ...schema.wording import (
    amount,
    given,
    in_shorter_unit,
    life_amount,
    number,
    percent,
    plural,
    typed,
    with_unit,
)
from ...stats.curve import Estimate
from . import coverage
from .result import Result

HEADER = ("Quantity", "Value", "95% bounds", coverage.HEADING)
TextTable = tuple[Sequence[str], Sequence[Sequence[str]]]
"""A header and its rows."""


def filled(table: TextTable) -> TextTable:
    """The table without its empty columns."""
    header, rows = table
    used = [index for index in range(len(header)) if any(row[index] for row in rows)]
    return [header[index] for index in used], [[row[index] for index in used] for row in rows]


def span(estimate: Estimate, write: Callable[[float], str] = number) -> str:
    """The bounds as "low to high", or an empty text if they are equal."""
    return (
        "" if estimate.low == estimate.high else f"{write(estimate.low)} to {write(estimate.high)}"
    )


def life_span(estimate: Estimate) -> str:
    """The bounds of a life as text, with a fourth digit where three would make them look equal."""
    close = math.isfinite(estimate.high) and number(estimate.low) == number(estimate.high)
    return span(estimate, lambda life: number(life, 3 + close))


def life_words(life: Estimate, unit: str) -> str:
    """A life, which is called unlimited only where the sample is sure of that."""
    return (
        "more than the sample can resolve"
        if life.low < life.value == math.inf
        else life_amount(life.value, unit)
    )


def side_by_side(result: Result, labels: Mapping[str, str]) -> tuple[list[str], list[list[str]]]:
    """A header, and rows with one column for each curve."""
    cells: dict[str, dict[str, str]] = {}
    covered: dict[str, str] = {}
    for label, quantity, value, bounds, covers in curve_rows(result, labels):
        covered[label] = covered.get(label) or covers
        cells.setdefault(quantity, {})[label] = f"{value} ({bounds})" if bounds else value
    if any(covered.values()):
        cells[coverage.HEADING] = covered
    columns = [labels.get(name, name) for name in result.curves]
    bounded = any("(" in text for row in cells.values() for text in row.values())
    header = ["Quantity (95% bounds)" if bounded else "Quantity", *columns]
    return header, [
        [quantity, *(row.get(column, "") for column in columns)] for quantity, row in cells.items()
    ]


def curve_rows(result: Result, labels: Mapping[str, str] | None = None) -> list[tuple[str, ...]]:
    """Rows of each life curve's γ-percent lives, failure probabilities and unlimited share."""
    every: list[tuple[str, ...]] = []
    for name, curve in result.curves.items():
        label, rows = (labels or {}).get(name, name), []
        for gamma in result.gamma:
            life = curve.gamma_life(gamma)
            rows.append(
                (label, f"{typed(gamma)}% life", amount(life.value, result.unit), life_span(life))
            )
        for at in result.at:
            risk = curve.failure_probability(at)
            rows.append(
                (
                    label,
                    f"Failure probability by {given(at, result.unit)}",
                    number(risk.value),
                    span(risk),
                )
            )
        if (unlimited := curve.unlimited_share).value > 0:
            rows.append(
                (label, "Unlimited share", percent(unlimited.value), span(unlimited, percent))
            )
        every += [(*row, row[-1] and coverage.briefly(curve.covers)) for row in rows]
    return every


def _bound(side: float) -> str:
    return f"{side:,}" if isinstance(side, int) else number(side, 4)


def figure_rows(result: Result) -> list[tuple[str, str, str, str]]:
    """A row under `HEADER` for each figure of the result."""
    rows = []
    for figure in result.figures.values():
        whole = float(figure.value).is_integer() and abs(figure.value) < 1e9 and not figure.bounds
        unit = plural(figure.unit)
        text = (
            with_unit(f"{figure.value:,.0f}", unit)
            if whole
            else amount(figure.value, figure.unit, 4)
        )
        if figure.unit == result.unit:
            text += in_shorter_unit(figure.value, figure.unit)
        bounds = span(Estimate(figure.value, *figure.bounds), _bound) if figure.bounds else ""
        if figure.words:
            text, bounds = figure.words, ""
        rows.append(
            (
                figure.label,
                text,
                bounds,
                bounds and coverage.briefly(figure.covers or result.covers),
            )
        )
    return rows


def ranked_parts(result: Result, gamma: float) -> tuple[list[str], list[list[str]]]:
    """The header and the rows of the named parts, from the one that most often fails first."""
    header = ["Part", "Fails first in", "95% bounds", f"Its own {typed(gamma)}% life"]
    ranked = sorted(result.parts.values(), key=lambda part: -part.first_to_fail.value)
    return header, [
        [
            part.label,
            percent(part.first_to_fail.value),
            span(part.first_to_fail, percent),
            life_words(part.curve.gamma_life(gamma), result.unit),
        ]
        for part in ranked
    ]

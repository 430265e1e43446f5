"""A result as rows of text, for the terminal, the pages and the report."""

import math
from collections.abc import Callable, Mapping, Sequence

from ...schema.wording import (
    amount,
    extreme_life,
    given,
    in_shorter_unit,
    is_life_unit,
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
from .shares import share_texts

HEADER = ("Quantity", "Value", "95% bounds")
TextTable = tuple[Sequence[str], Sequence[Sequence[str]]]
"""A header and its rows."""
_LEAST_RISK = 1e-9
"""The least risk that a study may require. A table gives no digits of a smaller one."""


def filled(table: TextTable) -> TextTable:
    """The table without its empty columns."""
    header, rows = table
    used = [index for index in range(len(header)) if any(row[index] for row in rows)]
    return [header[index] for index in used], [[row[index] for index in used] for row in rows]


def span(estimate: Estimate, write: Callable[[float], str] = number) -> str:
    """The bounds as "low to high", or an empty text if they are equal."""
    if estimate.low == estimate.high:
        return ""
    return f"{write(estimate.low)} to {write(estimate.high)}"


def life_span(estimate: Estimate, unit: str | None = None) -> str:
    """The bounds of a life as text, with a fourth digit where three would make them look equal.

    With the `unit`, the bounds of an extreme life are put in words, as the life itself is.
    """
    if unit is not None and extreme_life(estimate.value, unit):
        low, high = (extreme_life(side, unit) or amount(side, unit) for side in estimate[1:])
        return "" if low == high else f"{low} to {high}"
    close = math.isfinite(estimate.high) and number(estimate.low) == number(estimate.high)
    return span(estimate, lambda life: number(life, 3 + close))


def life_words(life: Estimate, unit: str, digits: int = 3) -> str:
    """A life, which is called unlimited only where the sample is sure of that."""
    if life.low < life.value == math.inf:
        return "more than the sample can resolve"
    return extreme_life(life.value, unit) or life_amount(life.value, unit, digits)


def _risk_words(risk: float) -> str:
    return f"under {number(_LEAST_RISK, 1)}" if 0 < risk < _LEAST_RISK else number(risk)


def covered(result: Result, labels: Mapping[str, str] | None = None) -> str:
    """Sentences on what the bounds in a result's tables cover and leave out."""
    curves = [((labels or {}).get(name, name), one.covers) for name, one in result.curves.items()]
    figures = [
        (figure.label, figure.covers or result.covers)
        for figure in result.figures.values()
        if figure.bounds and figure.bounds[0] < figure.bounds[1] and not figure.words
    ]
    known = {covers for _, covers in (*curves, *figures)}
    checks = [(check.asked, check.covers) for check in result.checks if check.covers not in known]
    return coverage.note([*curves, *figures, *checks])


def side_by_side(result: Result, labels: Mapping[str, str]) -> tuple[list[str], list[list[str]]]:
    """A header, and rows with one column for each curve."""
    cells: dict[str, dict[str, str]] = {}
    for label, quantity, value, bounds in curve_rows(result, labels):
        cells.setdefault(quantity, {})[label] = f"{value} ({bounds})" if bounds else value
    columns = [labels.get(name, name) for name in result.curves]
    bounded = any("(" in text for row in cells.values() for text in row.values())
    header = ["Quantity (95% bounds)" if bounded else "Quantity", *columns]
    return header, [
        [quantity, *(row.get(column, "") for column in columns)] for quantity, row in cells.items()
    ]


def curve_rows(result: Result, labels: Mapping[str, str] | None = None) -> list[tuple[str, ...]]:
    """Rows of each life curve's γ-percent lives, failure probabilities and unlimited share."""
    rows: list[tuple[str, ...]] = []
    for name, curve in result.curves.items():
        label, unit = (labels or {}).get(name, name), result.unit
        for gamma in result.gamma:
            life = curve.gamma_life(gamma)
            text = extreme_life(life.value, unit) or amount(life.value, unit)
            rows.append((label, f"{typed(gamma)}% life", text, life_span(life, unit)))
        for at in result.at:
            risk, quantity = (
                curve.failure_probability(at),
                f"Failure probability by {given(at, unit)}",
            )
            alike = _risk_words(risk.low) == _risk_words(risk.high)
            bounds = "" if alike else span(risk, _risk_words)
            rows.append((label, quantity, _risk_words(risk.value), bounds))
        if (unlimited := curve.unlimited_share).value > 0:
            rows.append((label, "Unlimited share", *share_texts(unlimited)))
    return rows


def _bound(side: float) -> str:
    return f"{side:,}" if isinstance(side, int) else number(side, 4)


def figure_rows(result: Result) -> list[tuple[str, str, str]]:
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
        bounds = span(Estimate(figure.value, *figure.bounds), _bound) if figure.bounds else ""
        if figure.words:
            text, bounds = figure.words, ""
        elif is_life_unit(figure.unit) and (words := extreme_life(figure.value, figure.unit)):
            text, bounds = words, life_span(figure.estimate, figure.unit)
        elif figure.unit == result.unit:
            text += in_shorter_unit(figure.value, figure.unit)
        rows.append((figure.label, text, bounds))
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

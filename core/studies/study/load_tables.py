"""What a study's tables of steps stand for, and where that may not be what the user means."""

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...loads.block import LEAST_STRESS, Block, are_shares
from ...loads.conditions import Condition
from ...schema.errors import KeyPath
from ...schema.inputs import walk
from ...schema.wording import given, number, percent, rounded

if TYPE_CHECKING:
    from .life import LifeStudy

_LEAST_COUNTS = 1001.0
_STRONGEST = 3000.0
"""MPa. No structural metal bears such an amplitude once."""


class Meaning(NamedTuple):
    header: list[str]
    rows: list[list[str]]
    """Empty where the table is in MPa and cycles already."""
    total: str


def meaning(study: "LifeStudy", path: KeyPath) -> Meaning | None:
    """The stresses and cycles behind the table at `path`, if it is a table of steps."""
    group = next((entry.value for entry in walk(study) if entry.path == path[:-1]), None)
    if isinstance(group, Block):
        (levels, counts), name = np.array(group.steps).T, "Amplitude"
        cycles = counts / counts.sum() * group.cycles.mean / group.length
        tops = study.block_amplitudes(path[:-1])
        stresses = {f"{label or name}, MPa": top * levels / levels.max() for label, top in tops.items()}
    elif isinstance(group, Condition) and group.table:
        cycles, sizes = group.levels().cycles, np.array([row[0] for row in group.table])
        relative = group.cycles or group.length not in (None, 1)
        stresses = {f"{'Range' if group.ranges else 'Amplitude'}, MPa": sizes} if relative else {}
    else:
        return None
    share = _service_shares(study).get(path[-2], 1) if isinstance(group, Condition) else 1
    spent = f" spent in this condition, which is {percent(share)} of the service" * (share < 1)
    rows = [[number(cell) for cell in row] for row in zip(*stresses.values(), cycles, strict=True)] if stresses else []
    return Meaning(
        [*stresses, f"Cycles per {study.unit}"],
        rows,
        f"In all, {rounded(cycles.sum(), 5):,.12g} cycles per {study.unit}{spent}.",
    )


def _conditions(study: "LifeStudy") -> Mapping[str, Condition]:
    return getattr(study, "conditions", None) or {}


def _service_shares(study: "LifeStudy") -> dict[str, float]:
    total = sum(condition.weight for condition in _conditions(study).values())
    return {name: condition.weight / total for name, condition in _conditions(study).items()}


def _diluted(study: "LifeStudy") -> list[str]:
    """A condition that was added with the default weight thins out the others, and so can lengthen the life."""
    weights = [condition.weight for condition in _conditions(study).values()]
    if not max(weights, default=0) == 1 < sum(weights):
        return []
    shares = ", ".join(f"{name} {percent(share)}" for name, share in _service_shares(study).items() if share)
    return [
        f"The conditions take turns, so each gives only its share of its cycles: {shares}. If that is meant, give "
        f"shares that sum to 1 or 100. Loads that all come in every {study.unit} belong in one table."
    ]


def table_cautions(study: "LifeStudy") -> Iterator[str]:
    yield from _diluted(study)
    for entry in walk(study):
        if isinstance(entry.value, Block):
            texts = _rescaled_block(entry.value, study.block_amplitudes(entry.path))
        elif isinstance(entry.value, Condition) and entry.value.table and entry.value.weight:
            texts = _doubtful_counts(entry.value, study.unit, study.report.required_life)
            if (top := entry.value.levels().amplitudes.max()) > _STRONGEST:
                texts.append(
                    f"no metal bears an amplitude of {number(top)} MPa. Check the unit, and the columns' order."
                )
        else:
            continue
        yield from (f"{entry.label}: {text}" for text in texts)


def _close(value: float, other: float) -> bool:
    return math.isclose(value, other, rel_tol=0.01)


def _rescaled_block(block: Block, tops: Mapping[str, float]) -> list[str]:
    top, total = max(level for level, _ in block.steps), sum(share for _, share in block.steps)
    if top <= LEAST_STRESS or (top == 100 and are_shares(total)):
        return []
    changes = []
    if tops and not any(_close(top, amplitude) for amplitude in tops.values()):
        changes.append(f"the highest level, {top:g}, becomes {number(next(iter(tops.values())))} MPa")
    if total >= _LEAST_COUNTS and not _close(total, block.cycles.mean):
        changes.append(f"the {total:,.0f} counted become {block.cycles.mean:,.10g} cycles in a block")
    return [
        f"its steps look like MPa and cycles, but a block is relative: {', and '.join(changes)}. "
        "To use them as they are, set the maximum amplitude and the cycles to match, or give service conditions."
    ] * bool(changes)


def _doubtful_counts(condition: Condition, unit: str, required_life: float | None) -> list[str]:
    total, rate = sum(row[1] for row in condition.table), condition.cycles
    if rate is None:
        return [
            f"its counts add up to {total:.4g}, as shares do, and are taken as {total:.4g} cycles in "
            f"{given(condition.length or 1, unit)}. If they are shares, give the cycle rate."
        ] * (are_shares(total) and len(condition.table) > 1)
    # Counts over the whole required life, with the rate to match, are a design spectrum.
    if total < _LEAST_COUNTS or any(_close(total, rate * life) for life in (1, required_life or 1)):
        return []
    return [
        f"its counts add up to {total:,.0f}, but serve only as shares of the cycle rate, {rate:,.10g} per {unit}. "
        f"If they are the cycles in {given(1, unit)}, remove the rate."
    ]

"""What a study's tables of steps stand for, and where that may not be what the user means."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...loads.block import Block
from ...loads.conditions import Condition, service_shares
from ...loads.kinds.tables import Ranges, Tabled
from ...loads.limits import loading_outcomes
from ...loads.loading import Loading
from ...loads.short_records import FEW, share_of_few
from ...loads.steps import LEAST_COUNTS, LEAST_STRESS, are_shares
from ...schema.errors import KeyPath
from ...schema.evidence import Standing, overlap
from ...schema.findings import Finding, finding
from ...schema.findings.validity import Outcome, placed
from ...schema.inputs import walk
from ...schema.wording import number, percent, rounded
from ...stats.arrays import Array
from .life_inputs import LifeInputs


class Meaning(NamedTuple):
    """A table of steps restated in MPa and cycles, with a sentence on its total of cycles."""

    header: list[str]
    rows: list[list[str]]
    """The rows, which are left out if the table is in MPa and cycles already."""
    total: str


def meaning(study: LifeInputs, path: KeyPath) -> Meaning | None:
    """The stresses and cycles behind the table at `path`, if it is a table of steps."""
    group = next((entry.value for entry in walk(study) if entry.path == path[:-1]), None)
    share = 1.0
    if isinstance(group, Block):
        (levels, counts), name = np.array(group.steps).T, "Amplitude"
        cycles = counts / counts.sum() * group.cycles.mean / group.length
        tops = study.block_amplitudes(path[:-1])
        stresses = {
            f"{label or name}, MPa": top * levels / levels.max() for label, top in tops.items()
        }
    elif isinstance(group, Condition) and isinstance(table := group.load, Tabled):
        cycles, sizes = table.levels().cycles, np.array([row[0] for row in table.rows])
        relative = table.cycles or table.length not in (None, 1)
        name = "Range" if isinstance(table, Ranges) else "Amplitude"
        stresses = {f"{name}, MPa": sizes} if relative else {}
        loading = next(one for one in study.loadings().values() if one.path == ".".join(path[:-2]))
        share = service_shares(loading.conditions)[path[-2]]
    else:
        return None
    spent = (
        f" spent in this condition, which is {percent(share)} of the service" if share < 1 else ""
    )
    rows = (
        [[number(cell) for cell in row] for row in zip(*stresses.values(), cycles, strict=True)]
        if stresses
        else []
    )
    return Meaning(
        [*stresses, f"Cycles per {study.unit}"],
        rows,
        f"In all, {rounded(cycles.sum(), 5):,.12g} cycles per {study.unit}{spent}.",
    )


def _lengths(loading: Loading) -> dict[str, Tabled]:
    """The tables whose counts stand for a stated length of service, as a record's do."""
    loads = {name: one.load for name, one in loading.conditions.items() if one.weight}
    return {name: load for name, load in loads.items() if isinstance(load, Tabled) and load.length}


def _record_evidence(study: LifeInputs) -> Iterator[tuple[Standing, Finding]]:
    """The evidence of each counted record, with the finding that marks it as one."""
    for source in study.standing_evidence:
        yield from ((source, one) for one in source.findings if one.code == "evidence.sample")


def rests_on_record(study: LifeInputs) -> bool:
    """Whether some of the load is a record, and so only a sample of the service.

    A table is a record if its evidence says so, or if it stands for less than half of the required
    life.
    """
    whole = (study.report.required_life or math.inf) / 2
    tables = (one for loading in study.loadings().values() for one in _lengths(loading).values())
    return any((one.length or 0) < whole for one in tables) or any(_record_evidence(study))


def recorded_peak(study: LifeInputs, loading: Loading) -> float:
    """The highest stress of the records behind a loading's conditions, in MPa.

    Their steps may hold the amplitudes alone.
    """
    peaks = (
        note.value("peak")
        for source, note in _record_evidence(study)
        if not (loading.is_block or source.edited) and overlap(note.input, loading.path)
    )
    return loading.mean_scale * max(peaks, default=0.0)


def short_record_findings(
    loading: Loading, damage_shares: Callable[[], Array]
) -> Iterator[Finding]:
    """Warnings of the records whose damage rests on a few cycles.

    `damage_shares` gives each step's share of the damage, in the order of the loading's mixture.
    """
    if not (tables := _lengths(loading)):
        return
    mixture, damage = loading.unscaled, damage_shares()
    for name, table in tables.items():
        steps = mixture.sources == mixture.names.index(name)
        if not damage[steps].any():
            continue
        counts = mixture.shares[steps] / mixture.shares[steps].sum() * table.counted
        share = share_of_few(counts, damage[steps])
        # A record that does a small part of the damage cannot make the life much too long.
        if share > 0.5 * damage[steps].sum() and share > 0.1:
            found = finding("load.short_record", few=FEW, share=min(round(share, 3), 1))
            yield found.about(name).at(f"{loading.path}.{name}")


def _counted(study: LifeInputs, loading: Loading) -> set[str]:
    """The names of the loading's conditions whose rows are the counts of a record."""
    given = [{one.path for one in source.entries} for source, _ in _record_evidence(study)]
    group = tuple(loading.path.split("."))
    if loading.is_block:
        # Evidence that gave the block's cycles too gave shares of the service, and not counts.
        return set(loading.conditions) if {(*group, "steps")} in given else set()
    within = (
        path[len(group) :] for paths in given for path in paths if path[: len(group)] == group
    )
    return {path[0] for path in within}


def table_outcomes(study: LifeInputs) -> Iterator[Outcome]:
    """The findings and cross-checks on the study's operating conditions and blocks."""
    # Regimes share one block.
    for path, loading in {one.path: one for one in study.loadings().values()}.items():
        life = study.report.required_life
        outcomes = list(loading_outcomes(loading, study.unit, life, _counted(study, loading)))
        if loading.block:
            tops = study.block_amplitudes(tuple(path.split(".")))
            outcomes += placed(_rescaled_block(loading.block, tops), path, "Load block")
        yield from placed(outcomes, subject=path.rpartition(".")[0].capitalize())


def _close(value: float, other: float) -> bool:
    return math.isclose(value, other, rel_tol=0.01)


def _rescaled_block(block: Block, tops: Mapping[str, float]) -> Iterator[Finding]:
    """Findings for a block that looks typed in MPa or in cycles, but is scaled to other values."""
    top, total = max(level for level, _ in block.steps), sum(share for _, share in block.steps)
    if top <= LEAST_STRESS or (top == 100 and are_shares(total)):
        return
    if any(tops.values()) and not any(_close(top, amplitude) for amplitude in tops.values()):
        yield finding("load.levels_rescaled", level=top, amplitude=next(iter(tops.values()))).at(
            "steps"
        )
    if total >= LEAST_COUNTS and not _close(total, block.cycles.mean):
        yield finding("load.counts_rescaled", total=total, cycles=block.cycles.mean).at("steps")

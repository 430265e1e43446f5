"""The ranges of validity of a loading: when its conditions may not represent the service."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

from ..schema.findings import finding
from ..schema.findings.validity import CrossCheck, Outcome, Validity, limit, placed
from ..schema.inputs import SafeSide
from ..schema.wording import percent
from .conditions import Condition, service_shares
from .kinds.load import Load, LoadUse, safer_load
from .kinds.tables import Ranges, record_is_long
from .loading import Loading

Conditions = Mapping[str, Condition]


def loading_outcomes(
    loading: Loading, unit: str, required_life: float | None, records: Collection[str]
) -> Iterator[Outcome]:
    """The findings and cross-checks on a loading, by their paths in the study.

    `records` names the conditions that were counted from a record.
    """
    if loading.is_block:
        # A block's levels and shares are relative, so only a record's length can be judged.
        ((name, condition),) = loading.conditions.items()
        use, safer = LoadUse(unit, required_life, name in records), {"lengthened": SafeSide.ON}
        outcomes = [
            replace(one, changes=safer) if isinstance(one, CrossCheck) else one
            for one in record_is_long(condition.load, use)  # type: ignore[arg-type]
        ]
    else:
        outcomes = [*TAKING_TURNS.outcomes(loading.conditions, unit)]
        of_loads = {
            name: load.validity.outcomes(load, LoadUse(unit, required_life, name in records))
            for name, load in _loads(loading.conditions).items()
        }
        outcomes += _of_conditions(of_loads)
    return placed(outcomes, loading.path)


def _loads(conditions: Conditions) -> dict[str, Load]:
    """The loads of the conditions that have a share of the service."""
    return {name: condition.load for name, condition in conditions.items() if condition.weight}


def _of_conditions(of_loads: Mapping[str, Iterator[Outcome]]) -> Iterator[Outcome]:
    """The outcomes of single loads, restated for the conditions that hold them.

    The cross-checks of one code become one, which changes all of their loads at once.
    """
    crosses: dict[str, dict[str, CrossCheck]] = {}
    for name, outcomes in of_loads.items():
        for outcome in outcomes:
            if isinstance(outcome, CrossCheck):
                crosses.setdefault(outcome.code, {})[name] = outcome
            else:
                yield from placed([outcome], name, subject=name)
    for of_one_code in crosses.values():
        name, first = next(iter(of_one_code.items()))
        change = _changing({name: one.changes["load"] for name, one in of_one_code.items()})
        yield replace(first.at(name), changes={"": change})


def _changing(changes: Mapping[str, Callable[[Any], Load]]) -> Callable[[Conditions], Conditions]:
    """A function that changes the load of each of these conditions."""
    return lambda old: {
        name: one.with_load(changes[name](one.load)) if name in changes else one
        for name, one in old.items()
    }


@limit(
    "Conditions take turns. Where they were added with the default weight of 1, which thins each "
    "of them out, the study must also meet with all of them in full."
)
def _weights_are_meant(conditions: Conditions, unit: str) -> Iterator[Outcome]:
    weights = [condition.weight for condition in conditions.values()]
    if max(weights) == 1 < (total := sum(weights)):
        shares = [
            f"{name} {percent(share)}"
            for name, share in service_shares(conditions).items()
            if share
        ]
        yield finding("load.diluted", shares=shares, unit=unit)
        in_full = _changing(dict.fromkeys(conditions, lambda load: load.more_often(total)))
        yield CrossCheck("crosscheck.conditions_in_full", {"": in_full})


TAKING_TURNS = Validity("Operating conditions", (_weights_are_meant,))


@limit(
    "A range says nothing of its peak. Where a table of ranges has no means, and no steady "
    "stress is given, its cycles are taken as fully reversed, and the study must also meet with "
    "each cycle rising from zero."
)
def _means_are_given(loading: Loading, _: None) -> Iterator[Outcome]:
    from_zero = safer_load("crosscheck.ranges_from_zero", Ranges.from_zero, "mean_stress")
    bare = {
        name: iter([from_zero])
        for name, load in _loads(loading.conditions).items()
        if isinstance(load, Ranges)
        and loading.conditions[name].mean_stress is None
        and all(len(row) == 2 for row in load.rows)
    }
    return placed(_of_conditions(bare), loading.path)


MEANS_OF_RANGES = Validity("Ranges, in every study but the weld", (_means_are_given,))

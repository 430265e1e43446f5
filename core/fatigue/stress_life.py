"""Checks the ranges of validity of a life that is summed on one S-N curve."""

from collections.abc import Iterator
from dataclasses import replace

from ..loads.limits import MEANS_OF_RANGES
from ..loads.loading import Loading
from ..loads.mean_stress import MEAN_STRESS, or_safe_correction
from ..schema.findings.validity import CrossCheck, Outcome, placed
from .curve_limits import ELASTIC, Strengths
from .damage import DamageInputs
from .exposure import Exposure
from .rule_limits import RULES, Summed
from .sn_curve import SnLaw


def curve_outcomes(law: SnLaw, exposure: Exposure, path: str = "") -> Iterator[Outcome]:
    """The findings and cross-checks from the limits of the S-N curve alone.

    `path` leads to the group that holds the damage rule, which a cross-check changes.
    """
    for outcome in law.validity.outcomes(law, exposure):
        yield outcome.at(path) if isinstance(outcome, CrossCheck) else outcome


def stress_life_outcomes(
    law: SnLaw, rule: DamageInputs, exposure: Exposure, *, from_record: bool, path: str = ""
) -> Iterator[Outcome]:
    """The findings and cross-checks from all the limits of a stress-life study.

    They cover the static strength, the curve, the mean-stress correction and the damage rule.
    `from_record` says that some of the load was counted from a record.
    """
    yield from ELASTIC.outcomes(Strengths.of(law), exposure)
    yield from curve_outcomes(law, exposure, path)
    yield from placed(MEAN_STRESS.outcomes(exposure.correction, exposure.mixture), path)
    summed = Summed(law.mean_curve().limited, exposure.mixture.has_several_levels, from_record)
    yield from placed(RULES[rule.damage_rule].outcomes(rule, summed), path)


def means_of_ranges(loading: Loading) -> Iterator[Outcome]:
    """The cross-check of ranges that have no means, for a part whose S-N curve is read under them.

    The curve sees the means of the cross-check only through a correction, so it needs one.
    """
    group = loading.path.removesuffix("conditions")
    for outcome in MEANS_OF_RANGES.outcomes(loading):
        assert isinstance(outcome, CrossCheck)
        correction = {f"{group}mean_correction": or_safe_correction}
        yield replace(outcome, changes={**outcome.changes, **correction})

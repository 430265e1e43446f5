"""Each law's limits, from just inside and from outside.

Which side a study is on follows from the limit's statement.
"""

import numpy as np
import pytest
from scipy import optimize, stats

import core
from core.decisions.solve import solve
from core.fatigue.strain_life import neuber_cycles
from core.schema.findings import blocking
from core.schema.findings.validity import Validity
from core.stats.simulate import Runner
from core.studies.catalogue import validate
from core.studies.crack.decisions import longest_interval
from tests.findings import codes, found

TYPED = {"endurance_limit": {"mean": 150, "cov": 0.05}, "slope": 6, "knee": 2e6}
TESTS = [
    [200, 59100, 1],
    [200, 71000, 1],
    [160, 268200, 1],
    [160, 240000, 1],
    [130, 904300, 1],
    [130, 800000, 1],
]
STEEL = {"yield": 355, "ultimate": 490}
BLOCK = {"steps": [[1, 1]], "cycles": 1e4}
BASES = {
    "typed": {
        "study": "durability",
        "conditions": {"duty": {"steps": [[200, 1e4]]}},
        "part": TYPED,
    },
    "estimated": {
        "study": "durability",
        "conditions": {"duty": {"steps": [[150, 1e4]]}},
        "part": {"estimate": {"ultimate_strength": 600, "factors": {"notch": 2}}, "knee": 2e6},
    },
    "tested": {
        "study": "durability",
        "conditions": {"duty": {"steps": [[150, 1e3]]}},
        "part": {"tests": {"rows": TESTS}},
    },
    "shaft": {
        "study": "shaft",
        "combination": "ellipse",
        "section": {
            "diameter": 80,
            "notch": {"kind": "shoulder", "height": 8, "radius": 4},
            "ultimate_strength": 650,
            "roughness": 10,
        },
        "bending": {"max_moment": {"mean": 6500, "cov": 0.05}, "block": BLOCK},
        "torsion": {"max_moment": 3000, "block": BLOCK},
    },
    "weld": {
        "study": "weld",
        "curve": {"code": "en-1993-1-9", "category": 71},
        "conditions": {"duty": {"ranges": [[100, 1e4]]}},
    },
    "crack": {
        "study": "crack",
        "unit": "year",
        "conditions": {"duty": {"steps": [[30, 2e4]]}},
        "growth": {
            "initial_length": 2,
            "geometry": {"kind": "surface", "aspect": 0.5, "thickness": 25, "width": 400},
            "steel": "welds-in-air",
            "mean_stress": 80,
            "toughness": 100,
            "max_length": 15,
            "strength": STEEL,
        },
    },
}
STEPS, RANGES = "conditions.duty.steps", "conditions.duty.ranges"


def study(base, changes=None):
    asked = {
        "format": 1,
        "report": {"required_life": 10, "gamma": [90]},
        "simulation": {"trials": 2000},
    }
    return core.revise(validate(BASES[base] | asked), changes or {})


def run(base, changes=None):
    return core.run(study(base, changes))


@pytest.mark.parametrize("base", BASES)
def test_an_ordinary_part_meets_without_a_word(base):
    result = run(base)
    assert (result.to_dict()["verdict"], result.warnings) == ("meets", ())


SMALL_CRACK = {
    STEPS: [[310, 1e6]],
    "growth.geometry": {"kind": "bar-bending", "diameter": 40},
    "growth.initial_length": 0.15,
    "growth.mean_stress": 0,
    "growth.threshold": 10,
}
BROKEN = [
    [300, 1.2e4, 1],
    [300, 1.5e4, 1],
    [270, 2.4e4, 1],
    [270, 2.9e4, 1],
    [240, 4.9e4, 1],
    [240, 5.8e4, 1],
    [225, 8e4, 1],
]
SPARED = (215, 210, 205)

# The base, what takes it out of range, the finding, and what its remedy says to enter, if anything.
OUTSIDE = [
    (
        "typed",
        {STEPS: [[420, 100]], "material": {"yield": 700}},
        "curve.low_cycle",
        {STEPS: [[420, 1]]},
    ),
    (
        "typed",
        {STEPS: [[100, 1e4, 400]], "mean_correction.psi": 0},
        "strength.may_yield",
        {"material.yield": 550},
    ),
    (
        "typed",
        {STEPS: [[100, 1e4, 400]], "mean_correction.psi": 0, "material": STEEL},
        "strength.breaks",
        None,
    ),
    (
        "typed",
        {STEPS: [[100, 1e4, 300]], "mean_correction.psi": 0, "material": STEEL},
        "strength.yields",
        None,
    ),
    (
        "typed",
        {STEPS: [[500, 0.005], [200, 1e4]], "material": STEEL, "damage_rule": "miner"},
        "strength.breaks",
        {STEPS: [[500, 1e-6], [200, 1e4]]},
    ),
    ("typed", {STEPS: [[200, 1.5e4, 120]]}, "crosscheck.means", {"mean_correction.psi": 0}),
    (
        "typed",
        {STEPS: [[220, 1e5, -900]], "mean_correction.psi": 0.1, "material.yield": 1200},
        "crosscheck.compression",
        None,
    ),
    ("typed", {STEPS: [[200, 6e4]], "damage_sum": 3}, "crosscheck.damage_sum", None),
    ("typed", {STEPS: [[300, 500], [80, 1e5], [130, 1e7]]}, "crosscheck.rule_gain", None),
    (
        "typed",
        {STEPS: [[125, 1e4]], "conditions.duty.length": 1e-3},
        "crosscheck.record_below_limit",
        {STEPS: [[125, 1e7]], "conditions.duty.length": None},
    ),
    (
        "typed",
        {STEPS: [[200, 30], [100, 70]]},
        "load.shares_without_rate",
        {"conditions.duty.cycles": 100},
    ),
    (
        "typed",
        {STEPS: [[200, 4e4]], "conditions.idle.steps": [[10, 1]]},
        "crosscheck.conditions_in_full",
        {"conditions.idle.weight": 0.5, "conditions.duty.weight": 0.5},
    ),
    ("typed", {"report.gamma": [0.99]}, "study.gamma_as_fraction", {"report.gamma": [99]}),
    ("typed", {"report.gamma": [10]}, "study.gamma_as_failures", {"report.gamma": [90]}),
    (
        "typed",
        {STEPS: [[260, 200], [110, 1e8]], "damage_rule": "miner"},
        "crosscheck.after_overload",
        {STEPS: [[110, 1e8], [50, 1e9]]},
    ),
    (
        "typed",
        {"part.endurance_limit.mean": 480, "material": STEEL},
        "curve.beyond_the_material",
        None,
    ),
    ("typed", {"part.lg_knee": 12}, "curve.beyond_any_material", {"part.lg_knee": 6.3}),
    (
        "typed",
        {"mean_correction.goodman": 4900},
        "strength.beyond_any_steel",
        {"mean_correction.goodman": 490},
    ),
    (
        "shaft",
        {"material": {"yield": 235, "ultimate": 360}},
        "strength.two_ultimates",
        {"material": {"yield": 430, "ultimate": 650}},
    ),
    (
        "shaft",
        {"section.notch": {"kind": "typed", "radius": 0.002, "kt_bending": 2, "kt_torsion": 2}},
        "notch.typed_radius",
        {"section.notch.radius": 2},
    ),
    ("weld", {"curve.thickness": 0.1}, "weld.thickness_in_metres", {"curve.thickness": 20}),
    (
        "crack",
        {"growth.initial_length": 0.002},
        "crack.depth_in_metres",
        {"growth.initial_length": 2},
    ),
    ("crack", {"growth.toughness": 6.9, STEPS: [[10, 1e3]]}, "crosscheck.exact_toughness", None),
    (
        "crack",
        {"growth.steel": "welds-in-sea", "growth.threshold": 2, STEPS: [[10, 1e8]]},
        "crosscheck.corroding",
        None,
    ),
    (
        "crack",
        {STEPS: [[30, 2e6]], "inspection": {"interval": 0.001, "a50": 60, "a90": 200}},
        "crosscheck.blind_inspection",
        {"inspection": {"interval": 0.1, "a50": 3, "a90": 5}},
    ),
    ("estimated", {STEPS: [[225, 2e3]]}, "curve.notch_may_yield", {"material.yield": 500}),
    (
        "estimated",
        {STEPS: [[225, 2e3]], "material.yield": 350},
        "curve.notch_yields",
        {STEPS: [[225, 100]]},
    ),
    (
        "estimated",
        {STEPS: [[220, 100]], "part.estimate.factors.notch": 3},
        "curve.notch_yields_in_any_steel",
        None,
    ),
    (
        "estimated",
        {STEPS: [[200, 200]], "part.estimate.factors": {"notch": 1.4, "size": 0.5, "surface": 0.3}},
        "curve.slope_turns",
        None,
    ),
    (
        "estimated",
        {"part.estimate.reduction": 0.5},
        "curve.reduction_below_one",
        {"part.estimate.reduction": 2},
    ),
    (
        "estimated",
        {"part.estimate.factors.surface": 1.2},
        "curve.factor_above_one",
        {"part.estimate.factors.surface": 0.83},
    ),
    ("tested", {STEPS: [[260, 50]]}, "curve.above_tests", {STEPS: [[225, 50]]}),
    ("tested", {STEPS: [[40, 1e7]]}, "crosscheck.below_tests", {STEPS: [[40, 1e6]]}),
    ("shaft", {"section.notch.height": 0.5}, "notch.too_shallow", {"section.notch.height": 1}),
    (
        "shaft",
        {"section.endurance_limit": 500},
        "curve.limit_too_high",
        {"section.endurance_limit": 300},
    ),
    ("shaft", {"bending.max_moment.mean": 6.5, "torsion.max_moment": 3}, "shaft.idle", None),
    (
        "shaft",
        {
            "bending.max_moment.mean": 11_000,
            "bending.stress_ratio": 0,
            "bending.block.cycles": 1e5,
            "material.yield": 550,
        },
        "crosscheck.reversed_bending",
        {"section.rotation": "non-rotating"},
    ),
    ("weld", {RANGES: [[400, 1]]}, "weld.range_needs_yield", {"material.yield": 355}),
    ("weld", {RANGES: [[400, 1]], "material.yield": 235}, "weld.range_beyond_yield", None),
    ("weld", {RANGES: [[1500, 0.1]], "curve.category": 160}, "weld.range_beyond_any_steel", None),
    (
        "weld",
        {RANGES: [[100, 5e4]], "curve.thickness": 80},
        "crosscheck.thickness",
        {"curve.thickness_exponent": 0},
    ),
    (
        "weld",
        {RANGES: [[100, 6e4]], "report.gamma": [99.9]},
        "weld.misses_reliability",
        {"report.gamma": [95]},
    ),
    (
        "crack",
        {"growth.mean_stress": 330, "growth.geometry.bending_share": 1},
        "crack.section_yields",
        None,
    ),
    (
        "crack",
        {"growth.mean_stress": 270, "growth.strength": None},
        "crosscheck.collapse",
        {"growth.strength": STEEL},
    ),
    (
        "crack",
        {"growth.mean_stress": 400, "growth.strength": None},
        "crack.strength_needed",
        {"growth.strength": {"yield": 690, "ultimate": 770}},
    ),
    (
        "crack",
        {"growth.geometry.site": "weld-toe", "growth.toughness": 45},
        "crosscheck.residual_stress",
        {"growth.residual_stress": 70},
    ),
    ("crack", {"growth.toughness": 3000}, "crack.wrong_unit", {"growth.toughness": 95}),
    (
        "crack",
        {"growth.paris_c": 3e-13, "growth.paris_n": 3},
        "crack.rate_too_slow",
        {"growth.paris_c_mm": 3e-13},
    ),
    (
        "crack",
        {"growth.threshold": 6, "growth.mean_stress": 150, STEPS: [[30, 1e7]]},
        "crosscheck.threshold",
        None,
    ),
    (
        "crack",
        {"growth.threshold": 6, STEPS: [[30, 1e4]], "conditions.duty.length": 1e-3},
        "crosscheck.record_below_threshold",
        None,
    ),
    (
        "crack",
        {"growth.steel": "air", "growth.mean_stress": 150, STEPS: [[30, 1e6]]},
        "crosscheck.high_ratio",
        None,
    ),
    ("crack", {"growth.initial_length": 0.02, STEPS: [[60, 2e6]]}, "crosscheck.short_crack", None),
    ("crack", SMALL_CRACK, "crack.plain_steel_fails", {STEPS: [[200, 1e6]]}),
    (
        "crack",
        SMALL_CRACK | {"growth.strength": None},
        "crack.plain_steel_may_fail",
        {"growth.strength": {"yield": 690, "ultimate": 770}},
    ),
    (
        "crack",
        {RANGES: [[300, 10]], "growth.mean_stress": 0, "growth.toughness": 18},
        "crosscheck.ranges_from_zero",
        {"conditions.duty.mean_stress": 0},
    ),
    (
        "crack",
        {STEPS: [[30, 2e6]], "inspection": {"interval": 0.002, "a50": 14.99, "a90": 45}},
        "crosscheck.blind_inspection",
        None,
    ),
    (
        "crack",
        {"growth.geometry": {"kind": "table", "points": [[1, 0.3], [20, 0.4]]}},
        "crack.y_too_low",
        None,
    ),
    (
        "crack",
        {"growth.geometry": {"kind": "table", "points": [[0, 1.1], [0.5, 0.1], [20, 0.1]]}},
        "crack.y_too_low",
        None,
    ),
    (
        "typed",
        {
            STEPS: [[128, 1e6]],
            "part.endurance_limit.cov": 0.1,
            "field.rows": [[1.8, 1, 14], [10, 0, 86]],
        },
        "field.returns_miss",
        {"field.rows": [[1.8, 1, 7], [10, 0, 93]]},
    ),
    (
        "typed",
        {STEPS: [[149, 1e7]], "part.endurance_limit": 150},
        "crosscheck.exact_limit",
        {STEPS: [[130, 1e7]]},
    ),
    (
        "tested",
        {
            STEPS: [[195, 1e8]],
            "part.tests": {"model": "knee", "rows": BROKEN + [[s, 2e5, 0, 2] for s in SPARED]},
        },
        "crosscheck.early_run_outs",
        {"part.tests.rows": BROKEN + [[s, 1e7, 0, 2] for s in SPARED]},
    ),
    (
        "estimated",
        {"part.estimate.factors": {"notch": 1.1, "hardening": 2}},
        "curve.hardened_beyond",
        {"part.estimate.factors.hardening": 1.3},
    ),
    ("shaft", {"section.hardening": 4}, "curve.hardened_beyond", {"section.hardening": 1.5}),
    (
        "shaft",
        {
            "section": {
                "diameter": 50,
                "notch": {"kind": "shoulder", "radius": 1, "height": 5},
                "ultimate_strength": 600,
                "roughness": 6.3,
            },
            "bending": {"max_moment": 1600, "block": BLOCK | {"cycles": 2e3}},
            "torsion": {"max_moment": 2600, "block": BLOCK | {"cycles": 2e3}},
            "material.yield": 350,
        },
        "curve.notch_yields",
        {"torsion.max_moment": 400},
    ),
]


@pytest.mark.parametrize(
    ("base", "changes", "code", "remedy"), OUTSIDE, ids=[row[2] for row in OUTSIDE]
)
def test_outside_a_range_the_numbers_cannot_clear_a_part(base, changes, code, remedy):
    result = run(base, changes)
    assert {(check.measured, check.state) for check in result.checks} == {("meets", "cannot tell")}
    assert code in codes(blocking(result.findings))
    assert found(result, code).input
    assert result.warnings
    if remedy:
        assert core.run(core.revise(study(base, changes), remedy)).to_dict()["verdict"] == "meets"


def test_an_input_is_not_asked_for_where_the_study_fails_anyway():
    assert "weld.range_needs_yield" not in codes(run("weld", {RANGES: [[400, 1], [100, 1e6]]}))


def test_a_finding_about_one_regime_leaves_the_others_cleared():
    regimes = {
        "regimes": {"usual": 180, "overload": 420},
        "block": {"steps": [[1, 1]], "cycles": 50},
    }
    result = run("typed", regimes | {"material.yield": 700})
    assert {check.key: check.state for check in result.checks} == {
        "life:usual": "meets",
        "life:overload": "cannot tell",
    }


def test_no_law_can_go_without_a_limit():
    with pytest.raises(TypeError, match="declares no limit"):
        Validity("A law", ())


def test_a_switch_of_a_cross_check_cannot_be_given():
    with pytest.raises(core.InputError, match="without_gains: is not a known key"):
        study("typed", {"without_gains": "on"})


def test_neubers_rule_agrees_with_solving_it_on_the_cyclic_curve():
    """An independent route: the stress from Ramberg and Osgood's curve (K′ = 1.65·σB, n′ = 0.15),
    then its life.
    """

    def strain(stress):
        return stress / 207_000 + (stress / (1.65 * 520)) ** (1 / 0.15)

    stress = optimize.brentq(lambda stress: stress * strain(stress) - 750**2 / 207_000, 100, 750)
    reversals = optimize.brentq(
        lambda n: 780 / 207_000 * n**-0.087 + 0.59 * n**-0.58 - strain(stress), 1, 1e9
    )
    assert neuber_cycles(np.array([750.0]), 520) == pytest.approx(reversals / 2, rel=0.1)


def test_a_record_below_the_eurocodes_knee_shows_both_sums():
    result = run("weld", {RANGES: [[45, 30]], "conditions.duty.length": 2e-5})
    knee = 71 * 0.4 ** (1 / 3)
    values = dict(found(result, "weld.record_below_knee").values)
    assert values == {"damage": 0, "with_overload": pytest.approx(1.5e7 / (5e6 * (knee / 45) ** 5))}
    assert (result.checks[0].state, result.decisions["lowest_category"].state) == (
        "cannot tell",
        "cannot tell",
    )
    assert run("weld", {RANGES: [[45, 1.5e6]]}).checks[0].state == "meets"


@pytest.mark.parametrize("fat", [160, 140, 125, 71])
def test_no_iiw_class_outlasts_its_parent_metal(fat):
    ranges = [[300, 100], [220, 1e3], [150, 1e4], [120, 1e4]]
    slope = 5 if fat == 160 else 3
    expected = 10 * sum(
        count / (2e6 * min((fat / size) ** slope, (160 / size) ** 5)) for size, count in ranges
    )
    result = run("weld", {"curve": {"code": "iiw", "category": fat}, RANGES: ranges})
    assert result.figures["damage"].value == pytest.approx(expected)


def test_the_loads_scatter_acts_on_each_amplitude_and_on_no_mean():
    """Life falls with the factor, so the 90% life is the life under the factor's own 90%
    quantile.
    """
    rows = [[160, 1e5, -250], [90, 1e5, 150], [60, 1e6, 0]]
    changes = {STEPS: rows, "mean_correction.psi": 0.2, "load_factor": {"mean": 1, "cov": 0.15}}
    changes |= {
        "part.endurance_limit": 100,
        "damage_rule": "miner-elementary",
        "simulation.trials": 50_000,
    }
    factor = stats.norm.ppf(0.9, 1, 0.15)
    life = 2e6 / sum(
        count * ((factor * size + 0.2 * mean) / 100) ** 6 for size, count, mean in rows
    )
    assert run("typed", changes).curves["service"].gamma_life(90).value == pytest.approx(
        life, rel=0.02
    )


def test_solve_does_not_recommend_a_worse_notch():
    estimate = {"part.estimate": {"ultimate_strength": 700, "reduction": 3}, STEPS: [[280, 2000]]}
    solution = solve(study("estimated", estimate), "part.estimate.reduction", 90, 12)
    assert solution.searched.stretch[0] == 1
    assert solution.searched.value < 3
    assert solution.decision.state == "meets"


def test_solve_goes_by_the_ellipse_where_the_verdict_does():
    shaft = core.revise(core.load("shaft-published"), {"simulation.trials": 4000})
    solution = solve(shaft, "bending_factor", 90, 0.1, (0.05, 1.45))
    assert (
        core.run(core.revise(shaft, {"bending_factor": solution.searched.value})).checks[0].state
        == solution.decision.state
    )


def test_the_longest_interval_is_sought_below_an_entered_one_that_is_on_the_edge():
    changes = {
        "report.required_life": 400_000,
        "inspection.on_detection": "retire",
        "simulation.trials": 10_000,
    }
    fleet = core.revise(
        core.load("link-inspected-fleet"),
        changes | {"growth.strength": {"yield": 400, "ultimate": 800}},
    )
    answer = longest_interval(fleet, Runner())
    assert answer.decision.state == "meets"
    assert answer.searched.span[0] < answer.searched.value < 1.1 * fleet.inspection.interval

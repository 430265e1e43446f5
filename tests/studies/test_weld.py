"""Expected sums come from the codes' equations, written out here in ranges, one step at a time."""

import math

import numpy as np
import pytest
from scipy import special

import core
from core.decisions.solve import solve
from core.decisions.sweep import sweep
from core.stats.sampling import sample
from core.studies.catalogue import validate
from tests.findings import codes

RANGES = [[120, 400], [80, 4e3], [50, 4e4], [35, 2e5], [20, 2e6]]
EUROCODE, DNV = {"code": "en-1993-1-9", "category": 71}, {"code": "dnv-rp-c203", "category": "F"}


def weld(curve=EUROCODE, condition=None, **more):
    conditions = {"service": condition or {"ranges": RANGES}}
    document = {"curve": curve, "conditions": conditions, "report": {"required_life": 25}}
    return validate({"format": 1, "study": "weld", **document, **more})


def two_lines(category, knee, cut_off=math.inf, slopes=(3, 5)):
    def endurance(stress):
        upper = 2e6 * (category / stress) ** slopes[0]
        lower = knee * (upper / knee) ** (slopes[1] / slopes[0])
        return upper if upper <= knee else lower if lower <= cut_off else math.inf

    return endurance


def damage(endurance, factor=1.0):
    return 25 * sum(cycles / endurance(factor * stress) for stress, cycles in RANGES)


OWN = {"reference_range": 90, "slope": 4, "knee": 5e6, "lower_slope": 7, "cut_off": 1e9}


@pytest.mark.parametrize(
    ("curve", "endurance", "allowed"),
    [
        (EUROCODE, two_lines(71, 5e6, 1e8), 1),
        ({"code": "iiw", "category": 36}, two_lines(36, 1e7), 0.5),
        ({"code": "custom", "custom": OWN}, two_lines(90, 5e6, 1e9, (4, 7)), 1),
        (DNV | {"environment": "cathodic"}, lambda s: max(10**11.455 / s**3, 10**15.091 / s**5), 1),
        (
            DNV | {"environment": "free-corrosion", "design_fatigue_factor": 3, "thickness": 50},
            lambda s: 10**11.378 / (s * 2**0.25) ** 3,
            1 / 3,
        ),
    ],
)
def test_the_damage_sum_and_the_verdict_are_the_codes(curve, endurance, allowed):
    study = weld(
        curve,
        partial_factor=1.35,
        load_factor={"mean": 0.9, "cov": 0.5, "distribution": "lognormal"},
    )
    result, expected = core.run(study), damage(endurance, 1.35 * 0.9)
    assert result.figures["damage"].value == pytest.approx(expected)
    assert result.figures["design_life"].value == pytest.approx(25 * allowed / expected)
    assert [check.measured for check in result.checks] == [
        "meets" if expected <= allowed else "fails"
    ]
    assert set(codes(result)) <= {"weld.two_margins", "weld.misses_reliability"}
    assert core.load(core.to_link(study)) == study
    assert study.curve.title in core.report(study, result)


def test_amplitudes_are_doubled_and_means_play_no_part():
    study = weld(condition={"steps": [[stress / 2, cycles, 150] for stress, cycles in RANGES]})
    assert core.run(study).figures["damage"].value == pytest.approx(damage(two_lines(71, 5e6, 1e8)))
    assert "means play no part" in core.report(study, core.run(study))


def test_a_narrow_spectrum_in_free_corrosion_gives_rayleighs_closed_form():
    study = weld(
        DNV | {"environment": "free-corrosion"},
        {"psd": [[0.199, 0], [0.2, 1e5], [0.201, 0]], "seconds": 1e7},
    )
    expected = 25 * 2e6 * (2 * math.sqrt(2) * 10) ** 3 * math.gamma(2.5) / 10**11.378
    assert core.run(study).figures["damage"].value == pytest.approx(expected, rel=1e-3)


def test_the_partial_factor_lifts_a_range_over_the_eurocodes_knee():
    below, above = (
        weld(condition={"ranges": [[50, 1e6]]}, partial_factor=factor) for factor in (1, 1.15)
    )
    assert core.run(below).figures["design_life"].value == math.inf
    assert core.run(above).figures["damage"].value == pytest.approx(25e6 / (2e6 * (71 / 57.5) ** 3))


def test_the_probability_is_the_lognormal_law_where_one_slope_meets_a_lognormal_load():
    load = {"mean": 1, "cov": 0.2, "distribution": "lognormal"}
    study = weld(DNV | {"environment": "free-corrosion"}, load_factor=load, partial_factor=2)
    variance, sigma = math.log(1.04), 0.2 * math.log(10)
    median = math.log(25 / damage(lambda s: 10**11.378 / s**3)) + 1.5 * variance + 2 * sigma
    curve = core.run(study).curves["service"]
    for deviate in (-6, -2, 0, 1):
        life = math.exp(median + deviate * math.sqrt(9 * variance + sigma**2))
        assert curve.failure_probability(life).value == pytest.approx(
            special.ndtr(deviate), rel=1e-4
        )


def test_the_probability_across_the_eurocodes_jump_is_that_of_simulated_welds():
    study = weld(condition={"ranges": [[51, 1e6], [30, 1e6]]}, load_factor={"mean": 1, "cov": 0.1})
    curve, lives = (
        core.run(study).curves["service"],
        sample(study.model(), ["service"], 200_000, 1)["service"],
    )
    assert curve.unlimited_share.value == pytest.approx(
        special.ndtr((71 * 0.4 ** (1 / 3) / 51 - 1) / 0.1), abs=2e-3
    )
    assert np.mean(lives < curve.gamma_life(90).value) == pytest.approx(0.1, abs=3e-3)
    assert curve.gamma_life(50).value == math.inf


def test_the_lowest_category_passes_and_the_next_does_not():
    assert damage(two_lines(50, 5e6, 1e8)) > 1 > damage(two_lines(56, 5e6, 1e8))
    assert core.run(weld()).decisions["lowest_category"][:2] == (
        "meets",
        "The lowest category that passes is 56.",
    )
    assert core.run(weld(load_factor=3.2)).decisions["lowest_category"].state == "fails"


def test_solve_and_sweep_answer_for_the_codes_check_or_for_a_reliability():
    study, used = weld(DNV | {"environment": "free-corrosion"}), damage(lambda s: 10**11.378 / s**3)
    by_code = solve(study, "load_factor", None, 25)
    assert by_code.searched.value == pytest.approx(used ** (-1 / 3), rel=1e-3)
    assert by_code.result.checks[0].state == "meets"
    by_risk = solve(study, "load_factor", 50, 25)
    assert by_risk.searched.limit.value == pytest.approx((10**0.4 / used) ** (1 / 3), rel=1e-3)
    # The value that is named must pass the code too.
    assert by_risk.searched.value == pytest.approx(used ** (-1 / 3), rel=1e-3)
    swept = sweep(study, {"partial_factor": (1, 2)}, 3)
    assert swept.check_values == pytest.approx(used * np.array([1, 1.5, 2]) ** 3)


@pytest.mark.parametrize(
    ("inputs", "code"),
    [
        ({"curve": EUROCODE | {"thickness": 40}}, "weld.no_thickness_exponent"),
        ({"condition": {"ranges": [[420, 10]]}, "material": {"yield": 355}}, "curve.low_cycle"),
        ({"condition": {"ranges": [[120, 2], [40, 30]], "length": 1e-3}}, "load.short_record"),
    ],
)
def test_a_doubtful_weld_gets_its_one_warning(inputs, code):
    assert codes(core.run(weld(**inputs))) == [code]


@pytest.mark.parametrize(
    ("curve", "message"),
    [
        (EUROCODE | {"category": 72}, "curve.category: must be one of 160, 140"),
        (EUROCODE | {"category": "D"}, "curve.category: must be one of 160, 140"),
        (DNV | {"category": "C1"}, "curve.category: must be one of D, E"),
        ({"code": "iiw"}, "curve.category: is needed"),
        ({"code": "bs-7608", "category": "D"}, "curve.code: must be"),
        (EUROCODE | {"environment": "cathodic"}, "curve.environment: does not apply"),
        (
            {"code": "custom", "custom": OWN | {"cut_off": 3e6}},
            "curve.custom.cut_off: must be at or beyond the knee",
        ),
    ],
)
def test_a_bad_curve_names_its_field(curve, message):
    with pytest.raises(core.InputError, match=message):
        weld(curve)


@pytest.mark.parametrize(
    ("highest", "cycles", "warned"), [(52, 1e6, True), (52, 1e5, False), (40, 1e6, False)]
)
def test_a_pass_just_below_the_eurocodes_knee_names_the_damage_just_above_it(
    highest, cycles, warned
):
    """At the knee, 25 million cycles are five times its 5 million."""
    result = core.run(weld(condition={"ranges": [[highest, cycles]]}))
    assert result.figures["damage"].value == 0
    sums = [(one.code, one.value("damage")) for one in result.findings]
    assert sums == ([("weld.near_knee", pytest.approx(5, rel=1e-4))] if warned else [])


def test_a_partial_factor_on_top_of_dnvs_own_margin_is_pointed_out():
    assert not core.run(weld(DNV)).warnings
    assert codes(core.run(weld(DNV, partial_factor=1.35)))[0] == "weld.two_margins"


@pytest.mark.parametrize(
    ("category", "shape", "extreme"),
    [("D", 0.8, 390.7), ("E", 1.1, 209.2), ("F", 1.0, 214.1), ("F3", 0.9, 199.6)],
)
def test_dnvs_own_table_of_allowable_extreme_ranges_gives_a_damage_of_one(category, shape, extreme):
    """DNV-RP-C203, table 5-2, as publicly transcribed: 10⁸ Weibull ranges in air, of which one
    passes the extreme.
    """
    scale = extreme / math.log(1e8) ** (1 / shape)
    mean, square = (math.gamma(1 + power / shape) for power in (1, 2))
    law = {
        "mean": scale * mean / 2,
        "cov": math.sqrt(square / mean**2 - 1),
        "distribution": "weibull",
        "max": extreme,
    }
    study = weld({"code": "dnv-rp-c203", "category": category}, {"amplitude": law, "cycles": 4e6})
    assert core.run(study).figures["damage"].value == pytest.approx(1, rel=0.01)


def thick_class_f(damage, exponent, **more):
    """A plate of 80 mm whose damage sum with the class's exponent of 0.25 is `damage`."""
    cycles = damage * 10**11.855 / (60 * (80 / 25) ** 0.25) ** 3 / 25
    curve = DNV | {"thickness": 80, "thickness_exponent": exponent}
    return core.run(weld(curve, {"ranges": [[60, cycles]]}, **more))


@pytest.mark.parametrize(
    ("damage", "exponent", "state", "said"),
    [
        (1.1, None, "fails", []),
        (1.1, 0.2, "cannot tell", ["crosscheck.class_exponent"]),
        (1.1, 0, "cannot tell", ["crosscheck.class_exponent"]),
        (0.9, 0.2, "meets", ["weld.exponent_below_class"]),
        (0.9, 0.25, "meets", []),
        (0.5, 0.3, "meets", []),
    ],
)
def test_an_exponent_below_the_classs_own_must_also_meet_with_that(damage, exponent, state, said):
    result = thick_class_f(damage, exponent)
    assert ([check.state for check in result.checks], codes(result)) == ([state], said)
    if state == "cannot tell":
        assert result.findings[0].value("damage") == pytest.approx(damage)


def test_an_exponent_below_the_classs_own_does_not_buy_reliability():
    result = thick_class_f(0.95, 0.2, report={"required_life": 25, "gamma": [99]})
    (said,) = result.checks[0].held_by
    assert said.code == "crosscheck.class_reliability"
    assert said.value("survive") == pytest.approx(special.ndtr(2 - math.log10(0.95) / 0.2))

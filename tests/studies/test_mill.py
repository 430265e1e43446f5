import math

import numpy as np
import pytest
import rainflow
from scipy.integrate import solve_ivp

from core import InputError, load, revise, run
from core.schema.findings import blocking
from core.stats.simulate import Runner
from core.studies.catalogue import presentation
from tests.findings import codes

WORN = load("mill-worn-coupling")
PLAIN = revise(load("mill-roughing-stand"), {"upper.damping_ratio": 0, "lower.damping_ratio": 0})
PERIOD = 2 * math.pi * math.sqrt(400 / 4e6)


def factor(study):
    return run(study).figures["dynamic_factor_upper"].value


@pytest.mark.parametrize("ratio", [0, 1e-9, 0.3, 1, 1.5, 5.5])
def test_a_linear_rise_gives_the_one_mass_closed_form(ratio):
    expected = 1 + abs(math.sin(math.pi * ratio)) / (math.pi * ratio) if ratio else 2
    assert factor(revise(PLAIN, {"bite.time": ratio * PERIOD})) == pytest.approx(expected, rel=2e-4)


def test_an_exponential_rise_gives_its_closed_form():
    study = revise(PLAIN, {"bite": {"time": 0.03, "rise": "exponential", "lag": 0.5}})
    assert factor(study) == pytest.approx(
        1 + 1 / math.hypot(1, 0.015 * 2 * math.pi / PERIOD), rel=2e-4
    )


def test_a_sudden_torque_across_a_backlash_gives_the_energy_balance():
    study = revise(PLAIN, {"bite.time": 0, "upper.backlash": 0.05})
    assert factor(study) == pytest.approx(1 + math.sqrt(1 + 2 * 4e6 * 0.05 / 1e5), rel=2e-4)


def test_histories_with_rattling_gaps_and_a_light_rotor_are_scipys():
    study = revise(
        WORN, {"lower.backlash": 0.01, "lower.torque": 5000, "rotor_inertia": 900, "duration": 0.4}
    )
    stiffness, gaps, steady = np.array([4e6, 2.5e6]), np.array([0.02, 0.01]), np.array([1e5, 5000])

    def elastic(twist):
        return stiffness * (np.maximum(twist - gaps, 0) + np.minimum(twist, 0))

    def slopes(time, state):
        spring = elastic(state[:2])
        net = (
            steady * (1 - math.exp(-time / 0.0135))
            - spring
            - (spring != 0) * 0.06 * np.sqrt(stiffness * 400) * state[2:]
        )
        return [*state[2:], *(net / 400 + net.sum() / 900)]

    times, torques = study.response()
    solved = solve_ivp(
        slopes, (0, 0.4), np.zeros(4), rtol=1e-9, atol=1e-12, max_step=2e-4, dense_output=True
    )
    assert torques[1].min() < 0
    assert torques == pytest.approx(elastic(solved.sol(times)[:2].T).T, abs=20)


def test_frequencies_are_the_closed_forms_of_a_symmetric_drive():
    figures = run(revise(WORN, {"lower.stiffness": 4e6})).figures
    assert figures["frequency_low"].value == pytest.approx(1 / PERIOD)
    assert figures["frequency_high"].value == pytest.approx(math.sqrt(1 + 2 * 400 / 6000) / PERIOD)


def test_the_bite_time_follows_its_formulas():
    angle = math.acos(1 - 0.04 / 0.8)
    assert PLAIN.bite.seconds == pytest.approx(angle / 8)
    speeding = revise(PLAIN, {"bite.speed": 2, "bite.acceleration": 5, "bite.factor": 1.5})
    assert speeding.bite.seconds == pytest.approx(1.5 * (math.sqrt(4 + 10 * angle) - 2) / 5)


def test_the_sweep_of_an_undamped_drive_is_the_closed_form():
    times, factors = PLAIN.bite_sweep(Runner())
    assert factors["upper"] == pytest.approx(1 + np.abs(np.sinc(times / PERIOD)), rel=2e-4)


def test_the_block_does_the_damage_of_the_rainflow_packages_count():
    stress = 16e-6 * WORN.response().torques[0] / (math.pi * 0.18**3)
    expected = sum(count * (size / 2) ** 6 for size, count in rainflow.count_cycles([*stress, 0]))
    block = WORN.pass_block("upper")
    assert sum(count * level**6 for level, count, _ in block) == pytest.approx(expected, rel=1e-3)
    assert block[0][0] == pytest.approx(stress.max() / 2, rel=1e-4)


def test_an_unloaded_roll_has_a_peak_torque_but_no_dynamic_factor():
    figures = run(revise(WORN, {"lower.torque": 0})).figures
    assert "dynamic_factor_lower" not in figures
    assert figures["peak_torque_lower"].value > 0


def test_a_slow_bite_lengthens_the_run_to_the_closed_forms_peak():
    study = revise(PLAIN, {"bite.speed": 0.2})
    result, bite = run(study), math.acos(0.95) / 0.2
    assert factor(study) == pytest.approx(1 + abs(np.sinc(bite / PERIOD)), rel=2e-4)
    (note,) = result.findings
    assert (note.code, note.severity) == ("mill.run_lengthened", "note")
    rows = list(presentation(study).curve_points(result))
    assert max(row[1] for row in rows) == note.value("length") > bite
    assert max(row[4] for row in rows if row[0] == "upper") == pytest.approx(1e5 * factor(study))


def test_a_slow_exponential_rise_reaches_its_steady_torque():
    study = revise(WORN, {"bite.time": 5, "upper.backlash": 0})
    assert factor(study) == pytest.approx(1, abs=1.1e-3)


def test_a_run_that_ends_within_the_backlash_is_lengthened_also_for_a_sudden_bite():
    study = revise(PLAIN, {"bite.time": 0, "upper.backlash": 0.05, "duration": 0.005})
    expected = 1 + math.sqrt(1 + 2 * 4e6 * 0.05 / 1e5)
    assert factor(study) == pytest.approx(expected, rel=2e-4)
    assert study.sudden_response().torques[0].max() == pytest.approx(1e5 * expected, rel=2e-4)


def test_a_peak_that_a_slow_beat_brings_is_found():
    # Equal spindles swing together with the mean torque, and against each other with half the
    # difference. Half a beat after a sudden bite, the two swings add up in the weaker spindle.
    changes = {"bite.time": 0, "lower.stiffness": 4e6, "lower.torque": 3e5, "rotor_inertia": 4e4}
    study = revise(PLAIN, changes)
    assert factor(study) == pytest.approx((1e5 + 2e5 + 1e5) / 1e5, rel=2e-3)
    assert study.bite_sweep(Runner(), 3).factors["upper"][0] == pytest.approx(4, rel=2e-3)


@pytest.mark.parametrize("duration", [0.2, 1, 3])
def test_a_run_that_holds_its_peaks_keeps_its_length(duration):
    study = revise(WORN, {"duration": duration})
    assert not run(study).findings
    assert study.response().times[-1] == pytest.approx(duration)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"upper.torque": 1e-3, "upper.backlash": 1}, "mill.backlash_open"),
        ({"bite.time": 500}, "mill.run_too_short"),
    ],
)
def test_a_peak_beyond_the_size_limit_blocks(changes, code):
    study = revise(PLAIN, changes)
    result = run(study)
    assert codes(blocking(result.findings)) == [code]
    assert "not known" in presentation(study).summary(result)


def test_a_pass_holds_all_of_a_lightly_damped_ringing():
    damping = {"upper.damping_ratio": 0.005, "lower.damping_ratio": 0.005}
    _, steps, findings = revise(PLAIN, {"bite.time": 0, "duration": 0.2, **damping}).one_pass(
        "upper"
    )
    # After a sudden bite the turning points are 1 − (−q)^k times the steady stress. The first peak
    # closes a cycle with zero, and each later trough closes one with the peak that follows it.
    q, steady = math.exp(-math.pi * 0.005), 16e-6 * 1e5 / (math.pi * 0.18**3)
    expected = (steady * (1 + q) / 2) ** 3 / (1 - q**6)
    assert sum(count * level**3 for level, count, _ in steps) == pytest.approx(expected, rel=0.01)
    assert codes(findings) == ["mill.pass_lengthened"]


@pytest.mark.parametrize("duration", [1, 125.6])
def test_ringing_that_never_dies_is_said_to_be_cut(duration):
    (cut,) = blocking(revise(PLAIN, {"duration": duration}).one_pass("upper").findings)
    assert (cut.code, cut.value("length")) == ("mill.ringing_cut", pytest.approx(duration))
    assert not WORN.one_pass("upper").findings


@pytest.mark.parametrize(
    ("path", "value"),
    [("bite.draft", 40), ("bite.speed", 0), ("duration", 1e4), ("upper.inertia", 0)],
)
def test_impossible_inputs_name_the_field(path, value):
    with pytest.raises(InputError, match=f"^{path}: "):
        revise(PLAIN, {path: value})


def test_a_sweep_that_could_not_reach_its_peaks_is_refused():
    with pytest.raises(InputError, match="no chart against λ"):
        revise(PLAIN, {"lower.stiffness": 40}).bite_sweep(Runner())


@pytest.mark.parametrize(("factor", "warned"), [(1.05, False), (1.35, True)])
def test_a_model_that_peaks_below_its_records_says_so(factor, warned):
    study = load("mill-roughing-stand")
    peak = run(study).figures["peak_torque_upper"].value
    result = run(revise(study, {"records": [[0, 0, 0], [0.1, factor * peak, 0]]}))
    values = pytest.approx(
        {"spindle": "upper", "measured": factor * peak / 1000, "modelled": peak / 1000}
    )
    assert [(one.code, dict(one.values)) for one in result.findings] == [
        ("mill.below_records", values)
    ] * warned


def test_a_pass_in_millimetres_is_named():
    (one,) = run(
        revise(load("mill-roughing-stand"), {"bite.roll_diameter": 900, "bite.draft": 30})
    ).findings
    assert (one.code, one.value("diameter")) == ("mill.rolls_in_millimetres", 900)

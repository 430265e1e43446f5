"""Bending and torsion together, and the drawn shaft from its file to its report."""

import math
from xml.etree import ElementTree

import numpy as np
import pytest

from core import load, report, revise, run
from core.charts.section_drawing import section_drawing
from core.decisions.solve import solve
from core.studies.catalogue import validate
from core.studies.shaft.chain import chain_rows
from core.studies.shaft.sizing import DIAMETER, RADIUS, sizing_range
from tests.findings import codes, found

DRAWN = revise(load("shaft-from-drawing"), {"simulation.trials": 20_000})


def steady(normal, shear, steps=((1, 1),), **more):
    def component(amplitude, limit):
        part = {"endurance_limit": limit, "slope": 6, "knee": 2e6}
        return {"max_amplitude": amplitude, "block": {"cycles": 1e6, "steps": steps}, "part": part}

    components = {"bending": component(normal, 100), "torsion": component(shear, 60)}
    return validate({"format": 1, "study": "shaft", **components, **more})


def median(study):
    return run(study).curves["independent"].gamma_life(50).value


@pytest.mark.parametrize("rule", ["serensen-kogaev", "miner", "miner-elementary", "haibach"])
@pytest.mark.parametrize(
    ("normal", "shear"), [(90, 54), (150, 0), (0, 80), (120, 1e-20), (60, 30), (0, 0)]
)
def test_with_equal_blocks_the_ellipse_is_the_life_under_the_equivalent_stress(rule, normal, shear):
    steps, equivalent = ((1, 1), (0.85, 2), (0.5, 4)), math.hypot(normal, shear * 100 / 60)
    expected = median(steady(equivalent, 0, steps, damage_rule=rule))
    assert median(
        steady(normal, shear, steps, damage_rule=rule, combination="ellipse")
    ) == pytest.approx(expected)


@pytest.mark.parametrize("combination", ["interaction", "weakest-link"])
def test_a_rule_that_tests_each_stress_alone_warns_where_that_matters(combination):
    (one,) = run(steady(90, 54, combination=combination)).findings
    assert (one.code, one.value("longer"), one.value("unit")) == (
        "shaft.ellipse_shorter",
        math.inf,
        "year",
    )
    assert one.value("shorter") == pytest.approx(2 / (0.9 * math.sqrt(2)) ** 6)
    assert not run(steady(60, 30, combination=combination)).findings
    assert not run(steady(150, 5, combination=combination)).findings


def test_the_warning_reaches_as_far_into_the_tail_as_the_question():
    study = steady(
        {"mean": 55, "sd": 6},
        {"mean": 30, "sd": 3.6},
        report={"gamma": [99.9999], "precision": 0.2},
    )
    assert found(run(study), "shaft.ellipse_shorter").value("gamma") == 99.9999


def test_torsion_estimated_from_strength_takes_six_tenths_of_the_bending_limit():
    estimate = {"ultimate_strength": 650, "reduction": 2, "endurance_cov": 0, "slope_cov": 0}
    study = revise(steady(0, 120), {"torsion.part.estimate": estimate})
    assert median(study) == pytest.approx(2 * (0.6 * 315.25 / 2 / 120) ** 6.5625)


def test_a_drawn_shaft_is_the_typed_one_that_its_chain_describes():
    rows = {
        row[0]: [float(cell.replace(",", "")) for cell in row[2:] if cell]
        for row in chain_rows(DRAWN)
    }
    changes = {"section": None, "torsion.stress_ratio": -1}
    for side, name in enumerate(("bending", "torsion")):
        limit = {"mean": rows["Part's limit σe, MPa"][side], "cov": rows["Its scatter, cov"][side]}
        changes[f"{name}.max_amplitude"] = {"mean": rows["Amplitude σa, MPa"][side], "cov": 0.1}
        changes[f"{name}.part"] = {
            "endurance_limit": limit,
            "slope": rows["Slope m"][side],
            "knee": 2e6,
        }
    typed, drawn = run(revise(DRAWN, changes)), run(DRAWN)
    assert typed.figures["safety_factor"].value == pytest.approx(rows["Safety factor"][0], rel=1e-3)
    for name, curve in drawn.curves.items():
        assert curve.gamma_life(50).value == pytest.approx(
            typed.curves[name].gamma_life(50).value, rel=0.04
        )
    assert not drawn.findings
    page = report(DRAWN, drawn)
    assert section_drawing(DRAWN.section) in page
    assert f"<td>{chain_rows(DRAWN)[-1][2]}</td>" in page


def test_a_shaft_that_breaks_at_once_never_meets():
    result = run(revise(DRAWN, {"section.diameter": 45, "report.required_life": 1e-9}))
    assert {check.state for check in result.checks} == {"cannot tell"}
    assert all("strength.breaks" in codes(check.held_by) for check in result.checks)


@pytest.mark.parametrize("kind", ["shoulder", "groove"])
def test_the_drawing_is_to_scale(kind):
    drawing = ElementTree.fromstring(
        section_drawing(revise(DRAWN, {"section.notch.kind": kind}).section)
    )
    x, y = np.array([point.split(",") for point in drawing[0].get("points").split()], dtype=float).T
    millimetres = 106 / np.ptp(y)
    assert 2 * np.abs(y).min() * millimetres == pytest.approx(90, abs=0.1)
    fillet = (x >= 0) & (y > 0) & (y * millimetres < 50.1)
    assert np.hypot(x[fillet] * millimetres, y[fillet] * millimetres - 50) == pytest.approx(
        5, abs=0.06
    )


@pytest.mark.parametrize(("path", "size"), [(DIAMETER, 1), (RADIUS, 1), (DIAMETER, 60)])
def test_a_solved_size_meets_the_requirement_in_a_fresh_run(path, size):
    study = revise(DRAWN, {"bending.max_moment.mean": 7500 * size, "simulation.trials": 5000})
    solution = solve(study, path, 90, 60, sizing_range(study, path))
    fresh = run(
        revise(study, solution.changes | {"simulation.seed": 2, "simulation.trials": 50_000})
    )
    assert min(curve.reliability(60).value for curve in fresh.curves.values()) == pytest.approx(
        0.91, abs=0.015
    )


def test_a_block_of_moments_that_is_rescaled_is_named():
    assert not revise(
        DRAWN, {"bending.block.steps": [[7500, 0.2], [4000, 0.8]]}
    ).findings_without_a_run()
    (one,) = revise(
        DRAWN, {"bending.block.steps": [[9000, 0.2], [4000, 0.8]]}
    ).findings_without_a_run()
    assert one.code == "load.levels_rescaled"
    assert dict(one.values) == pytest.approx(
        {"level": 9000, "amplitude": 32e3 * 7500 / (math.pi * 90**3)}
    )


@pytest.mark.parametrize(("torque", "code"), [(30_000, "strength.may_yield"), (8, "shaft.idle")])
def test_a_torque_that_may_yield_the_shaft_or_is_in_the_wrong_unit_is_named(torque, code):
    """A steady torque does next to no fatigue damage."""
    steady_torque = {
        "bending.max_moment": 0,
        "torsion.max_moment": torque,
        "torsion.stress_ratio": 1,
    }
    (one,) = revise(DRAWN, steady_torque).findings_without_a_run()
    assert (one.code, one.value("peak")) == (
        code,
        pytest.approx(
            (1 if code == "shaft.idle" else math.sqrt(3)) * 16e3 * torque / (math.pi * 90**3)
        ),
    )

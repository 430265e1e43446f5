"""Where nothing fails, the margin stands in for the lives.

The expected factors are closed forms.
"""

import math

import numpy as np
import pytest

import core
from core.charts.sections import Run, sections_of
from core.studies.catalogue import presentation, validate

PART = {"endurance_limit": {"mean": 200, "cov": 0.05}, "slope": 6, "knee": 2e6}
BLOCK = {"steps": [[1, 0.1], [0.5, 0.9]], "cycles": 1e5}
STEPS = {"service": {"steps": [[20, 1000], [10, 50000]]}}
GROWTH = {
    "initial_length": 1,
    "geometry": {"kind": "constant", "factor": 1.12},
    "max_length": 20,
    "paris_c": {"mean": 1e-11, "cov": 0.2},
    "paris_n": 3,
    "toughness": 60,
}
UNIT_K = 1.12 * math.sqrt(math.pi * 0.001)
CRACK = {"study": "crack", "conditions": STEPS, "growth": GROWTH | {"threshold": 5}}
CASES = {
    "block": (
        {"study": "durability", "part": PART, "block": BLOCK, "regimes": {"a": 80, "b": 40}},
        200 / 80,
    ),
    "conditions with means": (
        {
            "study": "durability",
            "part": PART,
            "conditions": {"road": {"steps": [[50, 1000, 100]]}},
            "mean_correction": {"psi": 0.2},
        },
        200 / (50 + 0.2 * 100),
    ),
    "shaft": (
        {
            "study": "shaft",
            "bending": {"max_amplitude": 60, "block": BLOCK, "part": PART},
            "torsion": {"max_amplitude": 80, "block": BLOCK, "part": PART},
        },
        200 / math.hypot(60, 80),
    ),
    "weld": (
        {
            "study": "weld",
            "curve": {"code": "en-1993-1-9", "category": 80},
            "conditions": STEPS,
            "partial_factor": 1.15,
        },
        80 * (2 / 5) ** (1 / 3) / (40 * 1.15),
    ),
    "crack below its threshold": (CRACK, 5 / (40 * UNIT_K)),
    "found crack": (CRACK | {"assessment": {"next_inspection": 100}}, 5 / (40 * UNIT_K)),
    "crack that never starts": (
        CRACK | {"initiation": {"method": "simulated", "part": PART}},
        200 / 20,
    ),
    "crack that stays shut": (
        CRACK | {"growth": GROWTH | {"mean_stress": -100, "stress_range": "tensile"}},
        math.inf,
    ),
}


def study_of(inputs, **more):
    return validate({"format": 1, "simulation": {"trials": 500}, **inputs, **more})


@pytest.mark.parametrize("report", [{}, {"required_life": 10}])
@pytest.mark.parametrize("name", CASES)
def test_the_margin_heads_a_study_in_which_nothing_fails(name, report):
    inputs, factor = CASES[name]
    study = study_of(inputs, report=report)
    result = core.run(study)
    lines = presentation(study).headlines(result)
    assert [line.value for line in lines if line.key == "margin"] == [
        pytest.approx(factor, rel=1e-3)
    ]
    assert [line.text for line in lines].count("unlimited") <= 1
    sections = sections_of(Run(study, result, None, None))
    assert "margin" in sections[-1 if name == "weld" else 0].title
    for section in filter(lambda section: section.chart, sections):
        assert any(np.isfinite(np.array(trace.y, float)).any() for trace in section.chart.data), (
            section.title
        )


def test_parts_start_to_fail_where_the_margin_is_used_up():
    inputs, factor = CASES["crack below its threshold"]
    below, above = (
        core.run(study_of(inputs, load_factor=share * factor)) for share in (0.99, 1.01)
    )
    assert [result.curves["fracture"].unlimited_share.value for result in (below, above)] == [1, 0]


def test_a_study_with_failures_keeps_its_lives():
    study = study_of(CASES["block"][0], regimes={"a": 250})
    result = core.run(study)
    assert "margin" not in [line.key for line in presentation(study).headlines(result)]
    assert sections_of(Run(study, result, None, None))[0].title == "Reliability"

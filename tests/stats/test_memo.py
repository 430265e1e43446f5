"""Reusing a stage never changes a number.

The reference is the same study, worked out with nothing kept.
"""

import numpy as np
import pytest

import core
from core.decisions.levers import levers
from core.fatigue.damage import Damage
from core.fracture.tabulated import Tabulated
from core.stats import memo
from core.stats.arrays import count_below
from core.stats.simulate import Runner
from core.studies.catalogue import KINDS


def figures(study):
    curves = study.curves(list(study.curve_labels()), Runner())
    return {name: (curve.gamma_life(90), curve.gamma_life(40)) for name, curve in curves.items()}


@pytest.mark.parametrize(
    ("preset", "others"),
    [
        ("three-regimes", [{"damage_rule": "haibach"}, {"report.precision": 0.3}]),
        (
            "link-inspected-fleet",
            [{"inspection.on_detection": "retire"}, {"inspection.first": 100}],
        ),
        (KINDS["shaft"].first_preset, [{"damage_rule": "miner"}, {"combination": "ellipse"}]),
    ],
)
def test_a_change_of_any_input_gives_what_a_fresh_run_gives(preset, others):
    study = core.revise(core.load(preset), {"simulation.trials": 1000})
    changes = [{lever.path: lever.scaled(0.97)} for lever in levers(study).values() if lever.value]
    for change in (*changes, *others, {"simulation.seed": 2}, {"simulation.trials": 1001}):
        changed = core.revise(study, change)
        with memo.reusing():
            figures(study)
            reused = figures(changed)
        assert reused == figures(changed), change


@pytest.mark.parametrize(
    ("preset", "change", "owner", "stage", "runs"),
    [
        ("three-regimes", {"regimes.heavy.mean": 301}, Damage, "lives", 1),
        ("three-regimes", {"report.required_life": 3}, Damage, "lives", 0),
        ("link-inspected-fleet", {"inspection.interval": 300}, Tabulated, "paths", 0),
        ("link-inspected-fleet", {"load_factor": 1.01}, Tabulated, "paths", 1),
    ],
)
def test_a_move_redoes_only_what_it_changed(monkeypatch, preset, change, owner, stage, runs):
    study, calls, work = (
        core.revise(core.load(preset), {"simulation.trials": 2000}),
        [],
        getattr(owner, stage),
    )

    def counted(*given, **named):
        answer = work(*given, **named)
        calls.append(getattr(answer, "cycles", answer).size)
        return answer

    memo.forget()
    with memo.reusing():
        figures(study)
        monkeypatch.setattr(owner, stage, counted)
        figures(core.revise(study, change))
    assert calls.count(2000) == runs


@pytest.mark.parametrize("ties", [False, True])
def test_counting_edges_is_numpys_search(ties):
    edges, values = (
        np.array([-2.0, 0, 0, 1, 3]),
        np.tile([-np.inf, -2, -1, 0, 0.5, 3, 4, np.inf, np.nan], 300),
    )
    assert (
        count_below(edges, values, ties=ties)
        == np.searchsorted(edges, values, "right" if ties else "left")
    ).all()

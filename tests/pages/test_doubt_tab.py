"""The tab of a study with tests or field returns."""

from urllib.parse import parse_qsl

import pytest

import core
from tests.pages.apps import opened, rerun, shows, space_of


def test_holding_the_life_factor_lets_a_lighter_load_lengthen_the_updated_life():
    study = core.revise(
        core.load("tested-lever"),
        {"field.rows": [[6, 1], [8, 1], [9, 0, 4]], "simulation.trials": 5000},
    )
    query = dict(parse_qsl(core.to_link(study).partition("?")[2]))
    app = opened("durability", view="tests", **query)
    assert len(app.get("plotly_chart")) == 3
    rerun(app.button(key="durability:hold").click())
    held = space_of(app, "durability").study
    assert shows(app, held)
    lives = [
        core.run(core.revise(held, {"load_factor.mean": factor})).curves["updated"].quantile(0.5)
        for factor in (1, 0.8)
    ]
    assert lives[1] / lives[0] == pytest.approx(0.8 ** -study.part.law().laws()[1].mean, rel=0.01)

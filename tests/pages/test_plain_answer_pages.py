"""The top of a page gives one answer, and its figures agree with it."""

import json

from tests.pages.apps import on_view, opened, rerun, space_of, widget

MODELS = {"Independent", "Same strength", "Same strength and load"}


def legend(app):
    chart = json.loads(app.get("plotly_chart")[0].proto.spec)
    return {trace["name"] for trace in chart["data"] if trace["showlegend"]}


def text(element):
    return element.value.replace("\\", "")


def test_a_shaft_shows_the_governing_model_and_has_the_three_in_their_own_view():
    app = opened("shaft", preset="shaft-from-drawing")
    first, governs = text(app.success[0]).splitlines()
    assert first.startswith("**Meets.** The reliability at 25 years is 99.54%")
    assert "worst of the 3 models" in governs
    assert "99.54%" in map(text, app.metric)
    assert not legend(app) & MODELS
    assert legend(on_view(app, "shaft", "correlation")) == MODELS


def test_the_figures_follow_the_worst_regime_until_another_is_chosen():
    app = opened("durability", preset="paper-200-trials", **{"regimes.light.mean": "340"})
    assert any("Figures for: light." in text(caption) for caption in app.caption)
    rerun(widget(app.selectbox, "Headline curve").select("medium"))
    assert "that you chose, “medium”, which does not decide this" in text(app.error[0])
    rerun(widget(app.selectbox, "Headline curve").select(""))
    assert space_of(app, "durability").study.report.curve is None


def test_an_example_that_stayed_pinned_is_named_as_another_part():
    app = opened("shaft", preset="shaft-published")
    rerun(app.button(key="shaft:pin").click())
    rerun(app.button(key="shaft:own").click())
    assert any("quite another part" in text(box) for box in app.warning)
    assert app.metric[0].delta.replace("\\", "") == "×1,000 or more"

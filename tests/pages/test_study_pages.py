"""The study pages without a browser. The numbers that they show are held against the library's."""

import json
from urllib.parse import urlencode

import plotly.graph_objects as go
import pytest
from streamlit.testing.v1 import AppTest

import core
from core.schema.inputs import Inputs, walk
from core.studies.catalogue import KINDS
from core.verification.papers import GROUPS
from tests.pages.apps import (
    SHELL,
    box,
    faults,
    on_view,
    opened,
    rerun,
    shows,
    space_of,
    with_sections,
)

SLOW_VIEWS = {"drivers", "sweep", "interval", "found-crack", "bending-factors"}


def test_the_home_page_has_a_card_for_each_study():
    app = rerun(AppTest.from_file(SHELL))
    assert {about.question for about in KINDS.values()} <= {
        caption.value for caption in app.caption
    }


def test_the_home_page_loses_nothing_of_the_users_part():
    app = rerun(opened("home").button(key="job:shaft").click())
    rerun(
        app.switch_page("shaft.py")
        .run()
        .number_input(key="shaft.section.diameter:typed")
        .set_value(77)
    )
    rerun(app.switch_page("home.py").run().button(key="study:shaft").click())
    assert space_of(app, "shaft").study == core.load("shaft-published")
    rerun(app.switch_page("home.py").run().button(key="job:shaft").click())
    assert space_of(app, "shaft").study.section.diameter == 77


@pytest.mark.parametrize("name", core.preset_names())
def test_every_view_of_every_preset_draws_valid_charts(name, offered):
    kind = core.load(name).study
    quick = {"simulation.trials": "2000"} if kind in ("durability", "shaft", "crack") else {}
    app = opened(kind, preset=name, **quick)
    assert shows(app, core.revise(core.load(name), dict.fromkeys(quick, 2000)))
    assert len(app.tabs) <= 6
    assert len({view.key for view in offered}) == len(offered)
    thorough = name in (KINDS[kind].first_preset, "link-inspected-fleet", "shaft-from-drawing")
    for view in [view for view in offered if thorough or view.key not in SLOW_VIEWS]:
        assert not faults(on_view(app, kind, view.key))
        (tab,) = (tab for tab in app.tabs if tab.children)
        assert tab.label == (view.tab or view.title)
        assert len(tab.children) > bool(view.tab)
        for chart in app.get("plotly_chart"):
            figure = json.loads(chart.proto.spec)
            figure["layout"].pop("template", None)
            assert go.Figure(figure).data  # Plotly's own validation, which the product skips


def test_where_nothing_fails_the_margin_is_offered_once():
    app = opened(
        "durability",
        preset="my-durability",
        damage_rule="miner",
        **{"part.endurance_limit.mean": "900"},
    )
    assert app.pills[0].options == ["Margin", "Three estimates"]


def test_the_address_holds_the_view_and_the_library_passes_over_it():
    app = opened("frame", view="fleet", preset="frame-rough-track")
    assert app.pills[0].value == "fleet"
    rerun(app.pills[0].set_value("densities"))
    link = f"http://localhost/frame?{urlencode(app.query_params, doseq=True)}"
    assert "?view=densities&" in link
    assert core.load(link) == core.load("frame-rough-track")


@pytest.mark.parametrize("params", [{}, {"view": "of a later version"}])
def test_a_link_without_a_known_view_opens_on_the_main_chart(params):
    app = opened("frame", preset="frame-rough-track", **params)
    assert app.pills[0].value == "reliability"
    assert not app.warning


@pytest.mark.parametrize("name", core.preset_names())
def test_every_input_has_a_widget(name):
    study = core.load(name)
    app = rerun(with_sections(opened(study.study, preset=name), study.study))
    keys = {getattr(element, "key", None) or "" for element in app.sidebar}
    tables = sum(bool(entry.about.columns) for entry in walk(study))
    assert len(app.sidebar.dataframe) == tables
    for entry in walk(study):
        group = isinstance(entry.value, Inputs) and not entry.value.single
        unused = entry.path[0] == "simulation" and not study.simulated
        if not (group or unused or entry.about.columns):
            assert any(key.startswith(f"{study.study}.{'.'.join(entry.path)}:") for key in keys), (
                entry.path
            )


@pytest.mark.parametrize("kind", KINDS)
def test_every_switch_and_choice_leaves_a_legal_study(kind, monkeypatch):
    monkeypatch.setattr("pages.study.study_page._answer", lambda *_: None)
    app = opened(kind)

    def use(widgets, key, value):
        widgets(key=key).set_value(value)
        rerun(with_sections(app, kind))
        assert not space_of(app, kind).faults, (key, value)

    rerun(with_sections(app, kind))
    start = space_of(app, kind).study
    for key, on in [(toggle.key, toggle.value) for toggle in app.sidebar.toggle]:
        use(app.toggle, key, not on)
        assert space_of(app, kind).study != start
        use(app.toggle, key, on)
        assert space_of(app, kind).study == start
    for key, first, options in [
        (radio.key, radio.value, radio.options) for radio in app.sidebar.radio
    ]:
        for way in (*options, first):
            use(app.radio, key, way)
    assert space_of(app, kind).study == start


def test_a_slider_and_its_typed_value_follow_each_other():
    app = opened("durability")
    rerun(app.slider(key="durability.regimes.heavy:slider").set_value(280))
    assert box(app, "durability.regimes.heavy").value == 280
    assert shows(app, core.revise(core.load("three-regimes"), {"regimes.heavy.mean": 280}))
    rerun(box(app, "durability.regimes.heavy").set_value(900))
    slider = app.slider(key="durability.regimes.heavy:slider")
    assert slider.max > slider.value == 900


def test_the_value_that_a_slider_has_just_left_can_be_typed_back():
    app, key = opened("durability"), "durability.regimes.heavy"
    old = box(app, key).key
    rerun(app.slider(key=f"{key}:slider").set_value(280))
    # The browser may still send the old box's value, which must reach nothing.
    assert box(app, key).key != old
    rerun(box(app, key).set_value(302))
    assert space_of(app, "durability").study.regimes["heavy"].mean == 302


def test_the_slider_for_cycles_is_logarithmic_and_follows_a_typed_value():
    app, key = opened("durability"), "durability.block.cycles"
    stops = [float(stop.replace(",", "")) for stop in app.select_slider(key=f"{key}:stops").options]
    # Half way from 1,000 to 2,000,000 is their geometric mean.
    assert stops[len(stops) // 2] == pytest.approx(44_700, rel=0.15)
    rerun(app.select_slider(key=f"{key}:stops").set_value(2000.0))
    assert space_of(app, "durability").study.block.cycles.mean == box(app, key).value == 2000
    rerun(box(app, key).set_value(3.14e8))
    assert app.select_slider(key=f"{key}:stops").value == 3e8
    assert space_of(app, "durability").study.block.cycles.mean == 3.14e8
    assert faults(rerun(box(app, key).set_value(-1)))


def test_an_invalid_input_is_named_and_loses_nothing():
    app = opened("durability")
    rerun(app.number_input(key="durability.regimes.heavy:typed").set_value(280))
    rerun(app.number_input(key="durability.part.slope:typed").set_value(-3))
    assert not app.metric
    assert "Slope" in app.sidebar.error[0].value
    rerun(app.number_input(key="durability.part.endurance_limit:typed").set_value(240))
    rerun(app.number_input(key="durability.part.slope:typed").set_value(7))
    changes = {"regimes.heavy.mean": 280, "part.endurance_limit.mean": 240, "part.slope.mean": 7}
    changes |= {"part.endurance_limit.sd": 18.8 * 240 / 232, "part.slope.sd": 0.8 * 7 / 8.3}
    assert shows(app, core.revise(core.load("three-regimes"), changes))


def test_regimes_are_added_renamed_and_removed():
    app = rerun(with_sections(opened("durability"), "durability", "Load"))
    for act in (
        lambda: app.button(key="durability.regimes:add").click(),
        lambda: app.text_input(key="durability.regimes.new:name").set_value("No. 4"),
        lambda: app.button(key="durability.regimes.heavy:remove").click(),
    ):
        act()
        rerun(with_sections(app, "durability", "Load"))
    assert list(space_of(app, "durability").study.regimes) == ["medium", "light", "No. 4"]
    assert shows(app, space_of(app, "durability").study)


def test_the_server_refuses_more_trials_than_its_limit():
    app = opened("durability", **{"preset": "three-regimes", "simulation.trials": "1000001"})
    assert "1,000,000" in app.warning[0].value


def test_a_spindles_block_opens_in_the_durability_study():
    app = opened("mill", view="life")
    rerun(next(button for button in app.button if "durability" in button.label).click())
    mill, sent = core.load("mill-roughing-stand"), space_of(app, "durability").study
    peak = max(
        figure.value
        for name, figure in core.run(mill).figures.items()
        if name.startswith("peak_stress")
    )
    # From rest to the peak and back is the largest cycle.
    assert next(iter(sent.conditions.values())).steps[0] == pytest.approx(
        (peak / 2, 1, peak / 2), rel=0.01
    )
    assert (sent.title, sent.unit) == ("My part", "pass")


def test_a_tab_that_lacks_inputs_offers_them():
    app = opened(
        "crack", view="interval", preset="link-frozen-ground", **{"simulation.trials": "2000"}
    )
    app.button(key="crack:offer").click()
    assert rerun(app).get("plotly_chart")
    study = space_of(app, "crack").study
    assert study.inspection.interval == study.report.required_life / 10
    assert {entry.path[-1] for entry in study.placeholders} == {"interval", "a50", "a90"}


def test_the_verification_page_states_each_verdict():
    page = "".join(element.proto.body for element in opened("verification").get("html"))
    verdicts = {check.figure: check.verdict for group in GROUPS.values() for check in group()}
    assert all(
        page.count(f"<td>{word}</td>") == list(verdicts.values()).count(word)
        for word in set(verdicts.values())
    )
    # The papers' own inputs contradict the first, and their figure is the target of the second.
    assert verdicts["Failures among 200 parts at 302 MPa"] == "disagrees"
    assert verdicts["90% life, years"] == "calibrated"
    assert verdicts["Estimated slope"] == "agrees"

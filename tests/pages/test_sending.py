"""Sends, the user's own part and its placeholders, on the pages."""

import pytest

from pages.data.source import Source
from tests.findings import codes
from tests.pages.apps import (
    on_view,
    opened,
    opened_data,
    rerun,
    sent,
    space_of,
    widget,
    with_sections,
)

QUICK = {"simulation.trials": "2000"}


def test_a_send_lands_in_my_part_keeps_the_open_study_and_can_be_undone():
    app = opened("durability", preset="three-regimes", **{"regimes.heavy.mean": "280"}, **QUICK)
    before = space_of(app, "durability").study
    app.session_state["tests"] = "staircase"
    app.query_params.clear()
    rerun(app.switch_page("test_results.py"))
    study = sent(app, "staircase", "durability")
    assert (study.title, study.source, study.regimes) == ("My part", "", None)
    assert any("generated data" in box.value for box in app.warning)
    rerun(app.switch_page("durability.py"))
    rerun(app.button(key="durability:undo").click())
    assert space_of(app, "durability").study == before
    assert space_of(app, "durability").parts.find(before)


def test_placeholders_are_marked_follow_a_new_name_and_are_accepted_with_one_click():
    app = opened("durability", preset="steel-700", **QUICK)
    rerun(app.button(key="durability:own").click())
    assert "placeholder" in app.slider(key="durability.part.slope:slider").label
    rerun(app.number_input(key="durability.part.slope:typed").set_value(5.0))
    assert "placeholder" not in app.slider(key="durability.part.slope:slider").label
    space = space_of(app, "durability")
    space.rename(("conditions",), "service", "road")
    assert space.is_placeholder(("conditions", "road", "steps"))
    rerun(app.button(key="durability:accept").click())
    assert not space.study.placeholders
    assert "part.endurance_limit.mean" in space.study.provenance["accepted"]
    assert not any("Provisional" in box.value for box in (*app.warning, *app.error))
    mine = space.study
    rerun(app.selectbox(key="durability:preset").select("trailer-axle"))
    rerun(app.button(key="durability:own").click())
    assert space.study == mine


def test_a_standard_deviation_follows_its_mean_unless_it_is_kept():
    app = opened("durability", preset="three-regimes", **QUICK)
    rerun(app.number_input(key="durability.part.endurance_limit:typed").set_value(90.0))
    assert space_of(app, "durability").study.part.endurance_limit.sd == pytest.approx(
        18.8 * 90 / 232, rel=1e-5
    )
    rerun(widget(app.button, "Keep 18.8").click())
    assert space_of(app, "durability").study.part.endurance_limit.sd == 18.8


def test_a_new_unit_of_life_is_offered_a_conversion():
    app = opened("durability", preset="three-regimes", **QUICK)
    rerun(with_sections(app, "durability")).text_input(key="durability.unit:text").set_value("hour")
    rerun(with_sections(app, "durability"))
    # Until the user answers, the study stays in years, whatever else is edited.
    rerun(app.slider(key="durability.regimes.heavy:slider").set_value(280))
    assert space_of(app, "durability").study.unit == "year"
    assert widget(app.number_input, "Hours in one year").value == 8766
    rerun(app.button(key="durability:convert").click())
    study = space_of(app, "durability").study
    assert (study.unit, study.report.required_life, study.block.length) == ("hour", 87660, 8766)
    rerun(app.button(key="durability:undo").click())
    study = space_of(app, "durability").study
    assert (study.unit, study.report.required_life, study.regimes["heavy"].mean) == (
        "year",
        10,
        280,
    )


def test_records_mix_by_their_shares_of_the_time():
    def logged(name, amplitude, step):
        rows = (f"{at * step},{amplitude * (-1) ** at}" for at in range(201))
        return Source.of("signal", name, "\n".join(["time (s),stress (MPa)", *rows]).encode())

    app, records = opened_data("signal"), [logged("fast.csv", 50, 0.1), logged("slow.csv", 80, 1)]
    app.session_state["signal:source"], app.session_state["signal:sources"] = records[0], records
    widget(rerun(app).number_input, "Share of fast.csv, %").set_value(75.0)
    widget(app.number_input, "Share of slow.csv, %").set_value(35.0)
    assert "add up to 110%" in rerun(app).info[0].value
    widget(app.number_input, "Share of slow.csv, %").set_value(25.0)
    rerun(widget(rerun(app).number_input, "Hours of such loading a year").set_value(1000.0))
    mixture = sent(app, "signal", "durability").service_load("service").mixture
    # A hundred cycles in 201 s for 250 hours, and in 20.1 s for 750 hours.
    assert mixture.shares * mixture.cycles == pytest.approx(
        [250 * 3600 * 100 / 201, 750 * 3600 * 100 / 20.1], rel=1e-4
    )


def test_a_finding_of_torque_records_follows_the_mills_block():
    app = on_view(opened("mill", preset="mill-roughing-stand"), "mill", "records")
    assert "record.synthetic" in codes(sent(app, "torque", "mill").evidence[0].all_findings)
    (evidence,) = sent(on_view(app, "mill", "life"), "mill", "durability").evidence
    assert codes(evidence.all_findings) == ["record.synthetic"]

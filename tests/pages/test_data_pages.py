"""The pages of measured data, without a browser."""

import pytest

from core.measured.examples import example
from core.studies.catalogue import FITS
from pages.widgets.text import plain
from tests.findings import codes
from tests.pages.apps import on_view, opened_data, sent, widget


@pytest.mark.parametrize(
    ("kind", "charts"),
    [
        ("signal", ["signal", "exceedance", "range-mean", "frequencies", "load-law"]),
        ("life", ["weibull", "lognormal"]),
        ("sn", ["curve"]),
        ("staircase", ["staircase"]),
        ("paris", ["rates", "specimens"]),
    ],
)
def test_every_view_of_every_example(kind, charts, offered):
    app = opened_data(kind)
    assert "synthetic" in app.title[0].value
    assert set(charts) < {view.key for view in offered}
    for view in list(offered):
        assert not on_view(app, kind, view.key).error
        assert len(app.get("plotly_chart")) == (view.key in charts)


def test_each_example_reaches_its_study():
    # The values that made the examples.
    assert sent(opened_data("sn"), "sn", "durability").part.law().laws()[0].mean == pytest.approx(
        125, rel=0.03
    )
    assert sent(
        opened_data("staircase"), "staircase", "durability"
    ).part.endurance_limit.mean == pytest.approx(228, rel=0.03)
    assert sent(
        opened_data("paris"), "paris", "crack"
    ).growth.constants.exponent.mean == pytest.approx(3, rel=0.03)
    assert len(sent(opened_data("life"), "life", "durability").field.rows) > 10
    app = opened_data("signal")
    widget(app.selectbox, "Use in a study").select("Railway frame").run()
    widget(app.number_input, "Hours of running a year").set_value(8766.0).run()
    assert sent(app, "signal", "frame").effective_period == pytest.approx(0.25, rel=0.03)


def test_a_force_cannot_be_sent_as_a_stress():
    app = opened_data("signal", b"t,Force (kN)\n0,0\n1,20\n2,-10\n")
    assert "needs MPa" in app.info[0].value
    assert not [button for button in app.button if button.key == "signal:send"]
    widget(app.selectbox, "Conversion to MPa").select("By a factor").run()
    widget(app.number_input, "MPa per kN").set_value(5.0).run()
    assert widget(app.metric, "Largest range").value == "150 MPa"
    assert app.button(key="signal:send").disabled


def test_the_user_names_an_outcome_column():
    app = opened_data("life", b"hours,flag\n100,0\n250,0\n300,1\n400,0\n")
    assert "which value is a failure" in app.error[0].value
    widget(app.selectbox, "Column 2").select("censored").run()
    assert not app.error
    assert "failures: 3; run-outs: 1" in app.main.caption[0].value.replace("\\", "")


def test_own_crack_records_never_get_the_loading_of_the_example():
    assert "stress range" in opened_data("paris", b"a,N\n1,0\n2,90\n3,150\n4,180\n").error[0].value


@pytest.mark.parametrize("kind", ["signal", *FITS])
def test_a_bad_file_shows_its_fault_and_no_result(kind):
    app = opened_data(kind, b"nothing,here\n")
    assert "no rows of numbers" in app.error[0].value
    assert not app.metric


def test_a_dead_channel_opens_every_view(offered):
    app = opened_data("signal", b"x\n" + b"5\n" * 30)
    assert len(offered) == 6
    for view in list(offered):
        assert "dead" in on_view(app, "signal", view.key).warning[0].value


def test_every_treatment_of_a_signal_by_hand():
    app = opened_data("signal", "t,Strain (µm/m)\n0,0\n1,1000\n2,0\n3,3000\n".encode())
    widget(app.number_input, "Young's modulus, MPa").set_value(100_000.0)
    widget(app.number_input, "To, s").set_value(2.0)
    widget(app.selectbox, "Mean-stress correction").select("Goodman").run()
    assert widget(app.metric, "Largest equivalent amplitude").value == plain(
        f"{50 / (1 - 50 / 600):.1f} MPa"
    )
    widget(app.selectbox, "Mean-stress correction").select("σa + ψ·σm").run()
    assert widget(app.metric, "Largest equivalent amplitude").value == plain("55.0 MPa")


def carried(study):
    return [one for source in study.standing_evidence for one in source.findings]


@pytest.mark.parametrize(
    ("kind", "study"),
    [("life", "durability"), ("sn", "durability"), ("staircase", "durability"), ("paris", "crack")],
)
def test_what_the_reader_found_in_a_table_reaches_the_study(kind, study):
    title, blank, heading, *rows = example(kind).decode().splitlines()
    lines = [f"{heading},Humidity", *(f"{row},{40.5 + at * 7 % 11}" for at, row in enumerate(rows))]
    app = opened_data(kind, "\n".join([title, blank, *lines]).encode())
    if kind == "paris":
        widget(app.number_input, "Stress range, MPa").set_value(80.0)
        widget(app.number_input, "Full width, mm").set_value(100.0).run()
    elif kind != "life":
        widget(app.radio, "The stresses are").set_value("amplitude").run()
    assert any("Humidity" in str(one.values) for one in carried(sent(app, kind, study)))


@pytest.mark.parametrize(
    ("place", "study", "hours"),
    [
        ("durability.conditions", "durability", "Hours of such loading a year"),
        ("shaft.bending.conditions", "shaft", "Hours of such loading a year"),
        ("frame.load", "frame", "Hours of running a year"),
    ],
)
def test_a_records_fault_reaches_every_kind_of_load(place, study, hours):
    rows = [line.split(",") for line in example("signal").decode().splitlines()[3:]]
    lines = [
        "Time (s),Stress (MPa)",
        *(f"{time},{min(float(stress), 120)}" for time, stress, _ in rows),
    ]
    app = opened_data("signal", "\n".join(lines).encode())
    widget(app.selectbox, "Use in a study").set_value(place).run()
    widget(app.number_input, hours).set_value(1000.0).run()
    said = codes(carried(sent(app, "signal", study)))
    assert ("record.clipped" in said, "evidence.sample" in said) == (True, study != "frame")

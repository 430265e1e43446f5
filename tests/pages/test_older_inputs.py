"""What the pages say of older inputs before a send, and of a mill's lengthened run."""

import math

import pytest

from core.schema.findings import blocking
from tests.findings import codes
from tests.pages.apps import on_view, opened, opened_data, rerun, sent, space_of, widget


def on_tests(app, kind):
    app.session_state["tests"] = kind
    app.query_params.clear()
    return rerun(app.switch_page("test_results.py"))


def warned(app, words):
    return any(words in box.value for box in app.warning)


@pytest.mark.parametrize(
    ("first", "second", "label", "words"),
    [
        ("staircase", "sn", "Keep the earlier staircase in the fit", "earlier staircase of"),
        ("sn", "staircase", "Keep the earlier S-N tests in the fit", "earlier S-N specimens"),
    ],
)
def test_earlier_tests_are_named_and_can_be_left_out(first, second, label, words):
    app = opened_data(first)
    sent(app, first, "durability")
    on_tests(app, second)
    assert warned(app, words)
    assert warned(app, "230 MPa, and the specimens with lives give 125 MPa")
    rerun(widget(app.checkbox, label).uncheck())
    assert not warned(app, words)
    study = sent(app, second, "durability")
    assert len(study.evidence) == 1
    assert not (study.part.tests and study.part.tests.staircase)


def test_growth_tests_name_the_threshold_and_can_leave_it_out():
    app = opened("crack", preset="my-crack", **{"simulation.trials": "2000"})
    law = {"paris_c": 1e-11, "paris_n": 3, "walker": 0.5, "threshold": 7}
    space_of(app, "crack").change({("growth", key): value for key, value in law.items()})
    on_tests(app, "paris")
    assert warned(app, "threshold of 7")
    rerun(widget(app.checkbox, "Keep the threshold").uncheck())
    growth = sent(app, "paris", "crack").growth
    assert (growth.threshold, growth.walker) == (None, 0.5)


def test_a_slow_bite_says_that_its_run_is_longer_and_sends_the_whole_peak():
    app = opened("mill", preset="mill-roughing-stand", **{"bite.speed": "0.2"})
    assert any("lengthened from 1 s" in box.value for box in (*app.markdown, *app.info))
    study = sent(on_view(app, "mill", "life"), "mill", "durability")
    steady = 16e-6 * 1.2e5 / (math.pi * 0.18**3)
    assert study.loadings()["service"].mixture().amplitudes[0] == pytest.approx(
        steady / 2, rel=0.01
    )


def test_a_pass_that_is_cut_says_so_and_blocks_the_life():
    app = opened("mill", preset="mill-roughing-stand", **{"lower.damping_ratio": "0"})
    assert warned(on_view(app, "mill", "life"), "the pass is cut")
    study = sent(app, "mill", "durability")
    assert "mill.ringing_cut" in codes(blocking(study.input_findings()))

"""Charts of signals and fits are valid Plotly figures, small, and true to their data."""

import numpy as np
import plotly.graph_objects as go
import pytest

from core.charts import fits, groups, signal
from core.charts.thinning import extremes
from core.fitting.load_law import fit_load_law
from core.measured.columns.roles import Roles
from core.measured.cracks.study import paris_study
from core.measured.examples import CRACK_TEST, example
from core.measured.lives.study import life_study
from core.measured.signals.channels import read_record
from core.measured.signals.counting import Treatment, count_record
from core.measured.strengths.sn_tests import sn_study
from core.measured.strengths.staircases import staircase_study
from core.measured.strengths.stresses import Stresses
from core.readers.parsing import read_table


def traces(chart):
    return {trace.name: trace for trace in go.Figure(chart.to_dict()).data}


def roles(kind):
    return Roles(read_table(example(kind)))


def count(content=None):
    return count_record(read_record(read_table(content or example("signal"))), Treatment())


def test_thinning_keeps_lone_peaks():
    values = np.zeros(1_000_003)
    values[[12_345, 700_001, 1_000_001]] = 5, -7, 9
    shown = extremes(values)
    assert shown.size < 1500
    assert {12_345, 700_001, 1_000_001} <= set(shown)


def test_the_matrix_and_the_diagram_hold_every_cycle():
    counted = count()
    total = counted.cycles.counts.sum()
    assert np.sum(signal.range_mean(counted).data[0].customdata) == total
    assert [line.x[-1] for line in signal.exceedance(counted, counted.block()).data] == [
        total,
        total,
    ]


def test_every_chart_is_valid_and_shows_its_data():
    counted, lives, paris = (
        count(),
        life_study(roles("life")).fit(),
        paris_study(roles("paris"), CRACK_TEST).fit(),
    )
    sn = sn_study(roles("sn"), Stresses()).fit()
    charts = [
        (signal.history(counted, "Stress", 0.02), ""),
        (signal.range_mean(count("1\n5\n")), ""),
        (signal.exceedance(counted, counted.block()), "Steps"),
        (signal.load_law(fit_load_law(counted.signal, 0.02, 5), "MPa"), "Windows"),
        (fits.life_paper(lives, "lognormal"), "Failures"),
        (fits.sn_curve(sn, with_knee=True), "Run-out"),
        (fits.sn_curve(sn, with_knee=False), "Median"),
        (fits.staircase(staircase_study(roles("staircase"), Stresses()).fit()), "Failed"),
        (fits.growth_rates(paris), "Measured rates"),
        (fits.paris_constants(paris), ""),
    ]
    for chart, name in charts:
        assert name in traces(chart)
        assert len(chart.to_json()) < 60_000


@pytest.mark.parametrize(
    "chart", [lambda counted: signal.history(counted, "<b>x</b>", None), signal.range_mean]
)
def test_a_heading_stays_text(chart):
    assert "<b>" not in str(chart(count("x (<b>u</b>)\n1\n5\n2\n")).to_dict()["layout"])


def test_a_few_runouts_among_many_failures_are_all_drawn():
    stresses = np.linspace(150, 300, 900)
    lives = 1e6 * (150 / stresses) ** 5 * np.random.default_rng(1).lognormal(0, 0.3, stresses.size)
    rows = [f"{stress:.1f},{life:.0f},failed" for stress, life in zip(stresses, lives, strict=True)]
    rows += [f"{stress},10000000,run-out" for stress in range(90, 96)]
    table = read_table("\n".join(["Stress amplitude (MPa),Cycles,Outcome", *rows]).encode())
    _, failures, runouts = groups.sn_curves({"A": sn_study(Roles(table), Stresses()).fit()}).data
    assert list(runouts.y) == list(range(90, 96))
    assert len(failures.y) <= 400

"""S-N and staircase tests on the test-data page."""

import streamlit as st

from core.charts import fits as charts
from core.measured import handover
from core.measured.roles import Roles
from core.measured.sn_tests import fit_sn_tests
from core.measured.staircases import StaircaseFit, fit_staircase
from core.measured.stresses import KINDS, Stresses
from core.readers.table import Table
from pages.state.workspace import current
from pages.widgets import display

from .data_columns import choose_columns, outcomes_of, show_estimates
from .data_page import Answer, choose_target, number, require_stress, send_button
from .data_source import AUTOMATIC, Source

_KNEE, _LINE = "With a knee", "Straight line"


def _stresses(source: Source) -> Stresses:
    """With a file of their own, users must say which: a range taken for an amplitude doubles every strength."""
    first = 0 if source.synthetic else None
    kind = st.radio("The stresses are", KINDS, first, "{}s".format, horizontal=True, **source.key("stress is"))
    converts = "For a column in ksi, or a load in kN. Studies need MPa."
    scale = number("MPa in one unit of stress", None, source.key("scale"), placeholder="No conversion", help=converts)
    return Stresses(kind, scale)


def _said(stresses: Stresses) -> bool:
    if stresses.kind is None:
        st.caption("First say in the sidebar whether the stresses are amplitudes or ranges.")
    return stresses.kind is not None


def analyse_sn(source: Source, table: Table) -> Answer:
    stresses = _stresses(source)
    counted = "1000 for a column of kilocycles. The heading usually tells."
    scale = number("Cycles in one unit", None, source.key("cycles scale"), placeholder=AUTOMATIC, help=counted)
    choice = st.container()
    chosen = choose_columns(source, table, ("stress", "cycles", "failed", "censored", "count"))
    fit = source.kept(lambda: fit_sn_tests(Roles(table, dict(chosen)), stresses, scale), "fit", chosen, stresses, scale)
    told = f"{fit.layout}; {outcomes_of(fit.result)}"
    knee = fit.knee
    if knee:
        usual = 0 if fit.shows_knee else 1
        shape = choice.radio("Curve", [_KNEE, _LINE], usual, horizontal=True, **source.key(f"curve {usual}"))
        knee = knee if shape == _KNEE else None

    def sender() -> None:
        target = choose_target(source, handover.TARGETS)
        require_stress(fit.result.unit)
        sent = handover.send_knee(target, knee) if knee else handover.send_line(target, fit.line)
        send_button(source, "Send the curve" if knee else "Send the line", lambda: sent, _said(stresses))

    names = ("endurance_limit", "slope", "knee", "sigma") if knee else ("line_slope", "line_sigma")
    tabs = {
        "S-N curve": lambda: display.chart(charts.sn_curve(fit, knee is not None), "The tests and the fitted curve"),
        "Estimates": lambda: show_estimates(fit.result),
    }
    return Answer(told, [fit.result.figures[name] for name in names], fit.result.warnings, tabs, sender)


def analyse_staircase(source: Source, table: Table) -> Answer:
    stresses = _stresses(source)
    chosen = choose_columns(source, table, ("stress", "failed", "censored", "count"))

    def work() -> tuple[str, StaircaseFit]:
        roles = Roles(table, dict(chosen))
        fit = fit_staircase(roles, stresses)
        return f"{roles.summary}; {outcomes_of(fit.result)}", fit

    told, fit = source.kept(work, "fit", chosen, stresses)

    def sender() -> None:
        target = choose_target(source, (*handover.TARGETS, handover.FRAME))
        require_stress(fit.result.unit)
        sent = handover.send_strength(current(target.kind), target, fit.result)
        send_button(source, "Send the endurance limit", lambda: sent, _said(stresses))

    tabs = {"Staircase": lambda: display.chart(charts.staircase(fit), "The tests in order, and the mean strength")}
    figures = [fit.result.figures[name] for name in ("mean", "sd", "step")]
    return Answer(told, figures, fit.result.warnings, tabs, sender)

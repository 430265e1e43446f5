"""S-N and staircase tests on the test-data page."""

import streamlit as st

from core.charts import fits as charts
from core.charts import groups
from core.fitting.sn_knee import Steps
from core.measured.roles import Roles
from core.measured.send_curves import send_staircase, send_tests
from core.measured.sn_tests import SnFit, fit_sn_tests
from core.measured.staircases import StaircaseFit, fit_staircase
from core.measured.stresses import KINDS, Stresses
from core.readers.table import Table
from core.studies.result import Figure
from core.studies.targets import targets
from pages.study.sending import choose_place, send_button
from pages.widgets import display

from .data_columns import choices, outcomes_of, show_estimates
from .data_groups import groups_tab
from .data_page import Answer, evidence_of, number, require_stress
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


def _taken_as(stresses: Stresses) -> str:
    return f"the stresses are {stresses.kind}s" + (f", multiplied by {stresses.scale:g}" if stresses.scale else "")


def analyse_sn(source: Source, table: Table) -> Answer:
    stresses = _stresses(source)
    counted = "1000 for a column of kilocycles. The heading usually tells."
    scale = number("Cycles in one unit", None, source.key("cycles scale"), placeholder=AUTOMATIC, help=counted)
    choice = st.container()
    chosen = choices(source)

    def work(rows: Table) -> tuple[Roles, SnFit]:
        roles = chosen.roles(rows)
        return roles, fit_sn_tests(roles, stresses, scale)

    settings = (chosen, stresses, scale)
    roles, fit = source.kept(lambda: work(table), "fit", *settings)
    told = f"{fit.layout}; {outcomes_of(fit.result)}"
    knee = fit.knee
    if knee:
        usual = 0 if fit.shows_knee else 1
        shape = choice.radio("Curve", [_KNEE, _LINE], usual, horizontal=True, **source.key(f"curve {usual}"))
        knee = knee if shape == _KNEE else None

    def sender() -> None:
        target, base = choose_place(source.kind, targets("curve"))
        require_stress(fit.result.unit)
        evidence = evidence_of(source, table, f"{told}; {_taken_as(stresses)}", fit.result.warnings, fit.result.unit)
        sent = send_tests(base.study, target, fit.data, "knee" if knee else "line", evidence)
        send_button(source.kind, "Send the tests", base, lambda: sent, _said(stresses))

    names = ("endurance_limit", "slope", "knee", "sigma") if knee else ("line_slope", "line_sigma")
    tabs = {
        "S-N curve": lambda: display.chart(charts.sn_curve(fit, knee is not None), "The tests and the fitted curve"),
        **groups_tab(
            source, roles.table, roles.entries, lambda rows: work(rows)[1], groups.sn_curves, _compared, *settings
        ),
        "Estimates": lambda: show_estimates(fit.result),
    }
    figures = [fit.result.figures[name] for name in names]
    return Answer(told, figures, fit.result.warnings, tabs, sender, entries=roles.entries)


def _compared(fit: SnFit) -> list[Figure]:
    names = ("endurance_limit", "slope") if fit.shows_knee else ("line_slope",)
    return [fit.result.figures[name] for name in ("failures", "runouts", *names)]


def analyse_staircase(source: Source, table: Table) -> Answer:
    stresses = _stresses(source)
    chosen = choices(source)

    def work(rows: Table) -> tuple[Roles, StaircaseFit]:
        roles = chosen.roles(rows)
        return roles, fit_staircase(roles, stresses)

    def shown(fit: StaircaseFit) -> list[Figure]:
        return [fit.result.figures[name] for name in ("mean", "sd", "step")]

    roles, fit = source.kept(lambda: work(table), "fit", chosen, stresses)
    told = f"{roles.summary}; {outcomes_of(fit.result)}"

    def sender() -> None:
        target, base = choose_place(source.kind, targets("curve", "limit"))
        require_stress(fit.result.unit)
        evidence = evidence_of(source, table, f"{told}; {_taken_as(stresses)}", fit.result.warnings, fit.result.unit)
        sent = send_staircase(base.study, target, Steps(fit.levels, fit.failed, fit.counts), evidence)
        send_button(source.kind, "Send the endurance limit", base, lambda: sent, _said(stresses))

    tabs = {
        "Staircase": lambda: display.chart(charts.staircase(fit), "The tests in order, and the mean strength"),
        **groups_tab(
            source, roles.table, roles.entries, lambda rows: work(rows)[1], groups.staircases, shown, chosen, stresses
        ),
    }
    return Answer(told, shown(fit), fit.result.warnings, tabs, sender, entries=roles.entries)

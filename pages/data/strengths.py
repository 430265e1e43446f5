"""S-N and staircase tests on the test-data page."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.charts import fits as charts
from core.charts import groups
from core.fatigue.tested import Model
from core.fitting.sn_knee import Steps
from core.measured.sends.curves import earlier_staircase, earlier_tests, send_staircase, send_tests
from core.measured.sends.handover import Handover
from core.measured.signals.counting import TAKEN_AS_MPA
from core.measured.strengths.sn_tests import sn_study
from core.measured.strengths.staircases import staircase_study
from core.measured.strengths.stresses import KINDS, Stresses
from core.readers.table import Table
from core.schema.evidence import Evidence
from core.studies.documents.targets import Takes, Target, targets
from core.studies.fits.sn import Sn, SnFit
from core.studies.fits.staircase import Staircase, StaircaseFit
from core.studies.results.result import Figure
from core.studies.study import Study
from pages.study.sending import choose_place

from .fit_page import FitPage, Reader, Shown
from .keeping import keeps, send_keeping
from .layout import Answer, chart_view, number, require_stress
from .source import AUTOMATIC, Source

_KNEE, _LINE = "With a knee", "Straight line"


def _stresses(source: Source) -> Stresses:
    """Ask whether the stresses are amplitudes or ranges, and for their scale.

    The user's own file gets no default, since a range taken for an amplitude doubles every
    strength.
    """
    first = 0 if source.synthetic else None
    kind = st.radio(
        "The stresses are", KINDS, first, "{}s".format, horizontal=True, **source.key("stress is")
    )
    converts = "For a column in ksi, or a load in kN. Studies need MPa."
    scale = number(
        "MPa in one unit of stress",
        None,
        source.key("scale"),
        placeholder="No conversion",
        help=converts,
    )
    return Stresses(kind, scale)


def _missing(stresses: Stresses) -> str:
    if stresses.kind is None:
        return "First say in the sidebar whether the stresses are amplitudes or ranges."
    return ""


def _send(
    shown: Shown[Any, Any],
    label: str,
    takes: Sequence[Takes],
    make: Callable[[Study, Target, Evidence], Handover],
) -> None:
    target, base = choose_place(shown.source.kind, targets(*takes))
    require_stress(shown.fit.unit)
    evidence = shown.evidence("" if shown.fit.unit else TAKEN_AS_MPA)
    sent = make(base.study, target, evidence)
    if shown.missing:
        st.caption(shown.missing)
    send_keeping(shown.source.kind, label, target, base, lambda: sent, not shown.missing)


def _sn_reader(source: Source, table: Table) -> Reader:
    stresses = _stresses(source)
    counted = "1000 for a column of kilocycles. The heading usually tells."
    scale = number(
        "Cycles in one unit", None, source.key("cycles scale"), placeholder=AUTOMATIC, help=counted
    )
    return Reader(
        lambda roles: sn_study(roles, stresses, scale, source.name),
        (stresses, scale),
        _missing(stresses),
    )


def _sn_answer(shown: Shown[Sn, SnFit]) -> Answer:
    fit, with_knee = shown.fit, shown.study.with_knee(shown.fit)
    if fit.knee:
        usual = 0 if with_knee else 1
        chosen = st.radio(
            "Curve", [_KNEE, _LINE], usual, horizontal=True, **shown.source.key(f"curve {usual}")
        )
        if with_knee != (with_knee := chosen == _KNEE):
            shown = replace(
                shown,
                study=shown.study.model_copy(update={"curve": "knee" if with_knee else "line"}),
            )

    def make(study: Study, target: Target, evidence: Evidence) -> Handover:
        label = "Keep the earlier staircase in the fit"
        join = not earlier_staircase(study, target) or keeps(shown.source.kind, target, label)
        model: Model = "knee" if with_knee else "line"
        return send_tests(study, target, fit.data, model, evidence, join=join)

    chart = partial(shown.kept, f"curve {with_knee}", partial(charts.sn_curve, fit, with_knee))
    view = chart_view("curve", "S-N curve", chart, "The tests and the fitted curve")
    return shown.answer([view], lambda: _send(shown, "Send the tests", ["curve"], make))


def _sn_figures(fit: SnFit) -> list[Figure]:
    names = ("endurance_limit", "slope") if fit.shows_knee else ("line_slope",)
    return [fit.figures[name] for name in ("failures", "runouts", *names)]


def _staircase_reader(source: Source, table: Table) -> Reader:
    stresses = _stresses(source)
    return Reader(
        lambda roles: staircase_study(roles, stresses, source.name), stresses, _missing(stresses)
    )


def _staircase_answer(shown: Shown[Staircase, StaircaseFit]) -> Answer:
    fit = shown.fit

    def make(study: Study, target: Target, evidence: Evidence) -> Handover:
        label = "Keep the earlier S-N tests in the fit"
        join = not earlier_tests(study, target) or keeps(shown.source.kind, target, label)
        steps = Steps(fit.levels, fit.failed, fit.counts)
        return send_staircase(study, target, steps, evidence, join=join)

    view = chart_view(
        "staircase",
        "Staircase",
        lambda: charts.staircase(fit),
        "The tests in order, and their mean",
    )
    return shown.answer(
        [view], lambda: _send(shown, "Send the endurance limit", ["curve", "limit"], make)
    )


def _staircase_figures(fit: StaircaseFit) -> list[Figure]:
    return [fit.figures[name] for name in ("mean", "sd", "step")]


SN = FitPage("sn", 2, _sn_reader, _sn_answer, groups.sn_curves, _sn_figures)
STAIRCASE = FitPage(
    "staircase", 2, _staircase_reader, _staircase_answer, groups.staircases, _staircase_figures
)

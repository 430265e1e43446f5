"""The views that every study has."""

import html
from functools import partial

import streamlit as st

from core.charts import life
from core.charts.margin import MARGIN_REMARK
from core.charts.method import INPUT_HEADER, PROVENANCE_KEY, method_of
from core.decisions import compare
from core.fatigue.damage import DamageInputs
from core.fitting.likelihood import Family
from core.schema.inputs import walk
from core.studies.catalogue import presentation
from core.studies.documents.input_rows import input_rows
from core.studies.results import checks, tables
from core.studies.study import LifeStudy, Study
from pages.state.results import result_of
from pages.widgets import display
from pages.widgets.text import plain
from pages.widgets.views import View, in_tab

from . import decision_tabs
from .study_page import Scene


def paper(family: Family, scene: Scene[LifeStudy]) -> None:
    chart = life.paper_chart(scene.study, scene.result, scene.pinned, family)
    display.chart(chart, "Failure probability against life", scene.room)
    _explain(scene)


def reliability(scene: Scene[LifeStudy]) -> None:
    chart = life.reliability_chart(scene.study, scene.result, scene.pinned)
    display.chart(chart, "Reliability against life", scene.room)
    _explain(scene)


def _explain(scene: Scene[LifeStudy]) -> None:
    """Add a caption if the chart shows a margin, or if the damage rule may make its curves wavy."""
    study = scene.study
    groups = (study, *(entry.value for entry in walk(study)))
    if life.shows_margin(study, scene.result, scene.pinned):
        st.caption(MARGIN_REMARK)
    elif any(isinstance(group, DamageInputs) and group.cuts_off for group in groups):
        st.caption(
            "Any waves or flat stretches come from the damage rule: life jumps "
            "where a step drops below σe."
        )


def figures(scene: Scene[Study]) -> None:
    shown = presentation(scene.study)
    result, labels = shown.condensed(scene.result), shown.shown_labels(scene.result)
    display.table(checks.HEADER, [check.row() for check in result.checks])
    display.table(tables.HEADER, tables.figure_rows(result))
    display.table(*tables.side_by_side(result, labels))
    display.caption(tables.covered(result, labels))


def comparison(scene: Scene[Study]) -> None:
    space = scene.space
    if space.baseline is None:
        st.write(
            "Pin this study as the baseline, then change an input. The charts and the "
            "link keep the baseline."
        )
    else:
        baseline = space.baseline.study
        for table in compare.tables(baseline, result_of(baseline), scene.study, scene.result):
            display.table(*table)
        if not compare.changed_inputs(baseline, scene.study):
            st.write("No input differs from the baseline yet.")
    st.button(
        "Pin this study as the baseline",
        on_click=space.pin,
        args=(True,),
        key=f"{space.kind}:repin",
    )


def method_tab(scene: Scene[Study]) -> None:
    study, text = scene.study, method_of(scene.study)
    st.image(text.schematic, width=520, alt="Schematic of the part")
    st.write(plain(text.summary))
    lines = (
        f'<div>{html.escape(meaning)}:</div><div class="formula">{formula}</div>'
        for meaning, formula in text.equations
    )
    st.html("".join(lines))
    for title, items in (("Assumptions", text.assumptions), ("Limits", text.limits)):
        st.markdown(f"**{title}**\n" + "".join(f"\n- {plain(item)}" for item in items))
    st.markdown("**Source and provenance**")
    for words in filter(None, (study.source, study.notes)):
        st.write(plain(words))
    display.table(INPUT_HEADER, [row[1:6] for row in input_rows(study)])
    st.caption(PROVENANCE_KEY)


RELIABILITY = View("reliability", "Reliability", reliability)
LOGNORMAL = View("lognormal", "Lognormal paper", partial(paper, "lognormal"))
WEIBULL = View("weibull", "Weibull paper", partial(paper, "weibull"))
COMPARE = View("compare", "Compare", comparison)
TABLES = View("tables", "Tables", figures)
METHOD = View("method", "Method", method_tab)


def closing(*improvements: View) -> list[View]:
    """The last three tabs of a study of lives: Improve, Tables and Method.

    `improvements` are the study's own views for the Improve tab, which follow the usual ones.
    """
    usual = (
        View("solve", "Solve", decision_tabs.solver),
        View("drivers", "What matters most", decision_tabs.drivers),
        View("sweep", "Vary an input", decision_tabs.sweeps),
    )
    return [*in_tab("Improve", *usual, *improvements, COMPARE), TABLES, METHOD]

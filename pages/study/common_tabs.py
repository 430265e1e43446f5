"""The tabs that every study has."""

import html
from typing import Any

import streamlit as st

from core.charts import life
from core.charts.method import INPUT_HEADER, PROVENANCE_KEY, method
from core.charts.paper import Family
from core.decisions import compare
from core.fatigue.damage import DamageInputs
from core.schema.inputs import walk
from core.studies import tables
from core.studies.input_rows import input_rows
from core.studies.study import LifeStudy, Study
from pages.state.results import result_of
from pages.widgets import display
from pages.widgets.text import plain

from . import decision_tabs, toolbar
from .study_page import View


def paper(view: View[LifeStudy]) -> None:
    families: list[Family] = ["weibull", "lognormal"] if view.study.study == "frame" else ["lognormal", "weibull"]
    key = f"{view.own.kind}:paper"
    family = st.session_state.get(key, families[0])
    display.chart(life.paper_chart(view.study, view.result, view.pinned, family), "Failure probability against life")
    note = "A law of this kind is a straight line on its paper. Shading marks the 95% bounds."
    st.radio("Paper", families, format_func=str.title, key=key, horizontal=True, help=note, persist_state="session")
    _explain_kinks(view.study)


def reliability(view: View[LifeStudy]) -> None:
    display.chart(life.reliability_chart(view.study, view.result, view.pinned), "Reliability against life")
    _explain_kinks(view.study)


def _explain_kinks(study: LifeStudy) -> None:
    if any(isinstance(own, DamageInputs) and own.cuts_off for own in (study, *(own.value for own in walk(study)))):
        st.caption("Any waves or flat stretches come from the damage rule: life jumps where a step drops below σe.")


def figures(view: View[Study]) -> None:
    display.check_table(view.result.checks)
    display.table(tables.HEADER, tables.figure_rows(view.result))
    display.table(*tables.side_by_side(view.result, view.study.result_labels()))


def comparison(view: View[Study]) -> None:
    own = view.own
    if own.baseline is None:
        st.write("Pin this study as the baseline, then change an input. The charts and the link keep the baseline.")
    else:
        baseline = own.baseline.study
        for table in compare.tables(baseline, result_of(baseline), view.study, view.result):
            display.table(*table)
        if not compare.changed_inputs(baseline, view.study):
            st.write("No input differs from the baseline yet.")
    st.button("Pin this study as the baseline", on_click=toolbar.pin, args=(own, True), key=f"{own.kind}:repin")


def method_tab(view: View[Study]) -> None:
    study, text = view.study, method(view.study.study)
    st.image(text.schematic, width=520, alt="Schematic of the part")
    st.write(plain(text.summary))
    lines = (
        f'<div>{html.escape(meaning)}:</div><div class="formula">{formula}</div>' for meaning, formula in text.equations
    )
    st.html("".join(lines))
    for title, items in (("Assumptions", text.assumptions), ("Limits", text.limits)):
        st.markdown(f"**{title}**\n" + "".join(f"\n- {plain(item)}" for item in items))
    st.markdown("**Source and provenance**")
    for words in filter(None, (study.source, study.notes)):
        st.write(plain(words))
    display.table(INPUT_HEADER, [row[1:6] for row in input_rows(study)])
    st.caption(PROVENANCE_KEY)


CLOSING: dict[str, Any] = {"Figures": figures, "Compare": comparison, "Method": method_tab}
LIFE_CLOSING: dict[str, Any] = {
    "Figures": figures,
    "Drivers": decision_tabs.drivers,
    "Solve": decision_tabs.solver,
    "Sweep": decision_tabs.sweeps,
} | CLOSING

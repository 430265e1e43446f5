"""The track link."""

from functools import partial

import streamlit as st

from core.charts import crack as charts
from core.charts.life import reliability_chart
from core.schema.errors import KeyPath
from core.schema.fields import shapes_along
from core.schema.wording import amount
from core.studies import tables
from core.studies.crack import Crack, decisions
from core.studies.crack.views import critical_lengths, histories
from pages.state.results import cached, result_of
from pages.study import common_tabs
from pages.study.study_page import View, study_page
from pages.widgets import display


def loading(view: View[Crack]) -> None:
    display.chart(charts.loading_chart(view.study), "The density of the amplitudes in each condition")


def growth(view: View[Crack]) -> None:
    study = view.study
    display.chart(charts.fan_chart(*histories(study), study.unit), "Crack length against service, without inspections")
    left, right = st.columns(2)
    with left:
        display.chart(charts.intensity_chart(study), "Stress intensity and toughness against crack length")
    with right:
        lengths, median = critical_lengths(study)
        if median:
            display.chart(charts.critical_chart(lengths), "The distribution of critical lengths")
            bounds = f" (95% bounds: {own})" if (own := tables.life_span(median)) else ""
            st.caption(f"The median critical length is {amount(median.value, 'mm')}{bounds}.")
        else:
            st.info("No crack breaks its part, so there are no critical lengths.")


def geometry(view: View[Crack]) -> None:
    body = view.study.growth.geometry
    left, right = st.columns(2) if body.kind == "rib" else (st.container(), st.container())
    with left:
        display.chart(charts.factor_chart(body, view.study.growth.end_length), "The geometry factor")
    with right:
        if body.kind == "rib":
            display.chart(charts.mesh_chart(body.rib, body.height or 1), "The finite-element mesh")
            st.caption("The quarter that is solved, in 20-node hexahedra. Drag to turn it.")
        else:
            st.caption("For a rib on a plate by finite elements, choose that geometry under Growth in the sidebar.")


def offer(view: View[Crack], words: str, *paths: KeyPath) -> None:
    """A button that switches on the inputs that a tab lacks."""
    missing = [path for path in paths if view.own.value(path) is None]
    examples = {path: shape.about.example for path in missing for _, _, shape in shapes_along(Crack, path)}
    st.info(f"This needs {words}. Start from example values, then enter your own in the sidebar.")
    st.button("Add example values", on_click=view.own.change, args=(examples,), key="crack:offer")


def found_crack(view: View[Crack]) -> None:
    study = view.study
    if study.assessment is None:
        offer(view, "the length of the crack that was found, and a target risk", ("assessment",))
        return
    cracked, check = decisions.found_crack(study), view.result.check(decisions.FOUND_CRACK)
    assert check
    result = result_of(cracked)
    display.judgement(*decisions.may_stay(check))
    st.markdown("Its residual life, from now on:")
    display.headlines(cracked.headlines(result)[:3])
    place = st.container()
    display.chart(reliability_chart(cracked, result), "The reliability of the cracked part")
    with place:
        decision(view, cached("Finding the largest crack", study, partial(decisions.largest_crack, study)))


def decision(view: View[Crack], answer: decisions.Answer) -> None:
    display.judgement(*answer.decision)
    display.warnings(text for text in answer.warnings if text not in view.result.warnings)


def inspections(view: View[Crack]) -> None:
    study = view.study
    if not (study.inspection and study.report.required_life):
        offer(view, "inspections and a required life", ("inspection",), ("report", "required_life"))
        return
    place = st.container()
    intervals, risks = cached("Varying the interval", study, partial(decisions.risk_by_interval, study))
    display.chart(charts.interval_chart(study, intervals, risks), "The risk against the inspection interval")
    with place:
        decision(view, cached("Finding the longest interval", study, partial(decisions.longest_interval, study)))


study_page(
    Crack,
    first=[
        "load_factor",
        "inspection.interval",
        "initiation.part.endurance_limit",
        "growth.initial_length",
        "growth.paris_n",
        "growth.toughness",
        "report.required_life",
    ],
    sections={
        "Operating conditions": ["conditions"],
        "Initiation": ["initiation"],
        "Growth": ["growth"],
        "Inspections": ["inspection"],
        "Assessment of a found crack": ["assessment"],
    },
    tabs={
        "Reliability": common_tabs.reliability,
        "Paper": common_tabs.paper,
        "Loading": loading,
        "Growth": growth,
        "Geometry": geometry,
        "Found crack": found_crack,
        "Interval": inspections,
        **common_tabs.LIFE_CLOSING,
    },
)

"""Crack growth, and the assessment of a found crack."""

from functools import partial

import streamlit as st

from core.charts import crack as charts
from core.charts import cracked_body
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
from pages.widgets.sections import show_sections
from pages.widgets.text import plain


def loading(view: View[Crack]) -> None:
    show_sections(charts.loading_sections(view.study))
    st.markdown("**Each condition's amplitudes**")
    display.chart(charts.loading_chart(view.study), "The density of the amplitudes in each condition")


def main_chart(view: View[Crack]) -> None:
    """A study of one found crack opens on its risk. Further curves, and a baseline, need the reliability chart."""
    study = view.study
    if not study.is_found or study.inspection or study.observed or view.pinned:
        common_tabs.reliability(view)
        return
    st.markdown(f"**{plain(view.result.decisions[decisions.MAY_STAY].sentence)}**")
    risk(view)


def risk(view: View[Crack]) -> None:
    """On the very curve that the verdict was read from."""
    study, result = view.study, view.result
    curve = cached("Working out the found crack", study, partial(decisions.residual_curve, study, result))
    chart = charts.risk_chart(decisions.found_crack(study), curve, result.figures[decisions.INSPECT_BY].value)
    display.chart(chart, "The found crack's risk against service")


def pictures(study: Crack) -> None:
    if sections := charts.pictures(study):
        for column, (title, chart, *_) in zip(st.columns(len(sections)), sections, strict=True):
            with column:
                assert chart
                st.markdown(f"**{title}**")
                display.chart(chart, title)


def growth(view: View[Crack]) -> None:
    study, size = view.study, cracked_body.size_title(view.study.growth)
    pictures(study)
    display.chart(
        charts.fan_chart(*histories(study), study.unit, size), "Crack size against service, without inspections"
    )
    left, right = st.columns(2)
    with left:
        intensity = cracked_body.intensity_chart(study.growth, study.mixture())
        display.chart(intensity, "Stress intensity and toughness against crack size")
        st.caption(cracked_body.collapse_remark(study.growth))
    with right:
        lengths, median = critical_lengths(study)
        if median:
            display.chart(charts.critical_chart(lengths, size), "The distribution of critical sizes")
            bounds = f" (95% bounds: {span})" if (span := tables.life_span(median)) else ""
            st.caption(f"The median critical {study.growth.body.size_name} is {amount(median.value, 'mm')}{bounds}.")
        else:
            st.info("No crack breaks its part, so there are no critical sizes.")


def geometry(view: View[Crack]) -> None:
    body = view.study.growth.geometry
    left, right = st.columns(2) if body.kind == "rib" else (st.container(), st.container())
    with left:
        display.chart(cracked_body.factor_chart(view.study.growth, view.study.mixture()), "The geometry factor")
    with right:
        if body.kind == "rib":
            display.chart(cracked_body.mesh_chart(body.rib, body.height or 1), "The finite-element mesh")
            st.caption("The quarter that is solved, in 20-node hexahedra. Drag to turn it.")
        else:
            st.caption("Choose another geometry under Growth in the sidebar.")


def offer(view: View[Crack], words: str, *paths: KeyPath) -> None:
    """A button that switches on the inputs that a tab lacks."""
    missing = [path for path in paths if view.own.value(path) is None]
    examples = {path: shape.about.example for path in missing for _, _, shape in shapes_along(Crack, path)}
    st.info(f"This needs {words}. Start from example values, then enter your own in the sidebar.")
    st.button("Add example values", on_click=view.own.change, args=(examples,), key="crack:offer")


def found_crack(view: View[Crack]) -> None:
    study = view.study
    if study.assessment is None:
        offer(view, "the size of the crack that was found, and a target risk", ("assessment",))
        return
    cracked, check = decisions.found_crack(study), view.result.check(decisions.FOUND_CRACK)
    assert check
    display.judgement(*view.result.decisions[decisions.MAY_STAY], check.sentence)
    display.judgement(*view.result.decisions[decisions.INSPECT_BY])
    place = st.container()
    if not study.is_found:
        st.markdown("Its residual life, from now on:")
        display.headlines(cracked.headlines(result_of(cracked))[:3])
        risk(view)
    pictures(cracked)
    with place:
        decision(view, cached("Finding the largest crack", study, partial(decisions.largest_crack, study)))


def decision(view: View[Crack], answer: decisions.Answer) -> None:
    display.judgement(*answer.decision)
    display.warnings(answer.news(view.result))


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
        "growth.geometry.length",
        "growth.geometry.aspect",
        "growth.geometry.thickness",
        "growth.geometry.diameter",
        "assessment.next_inspection",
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
        "Reliability": main_chart,
        "Paper": common_tabs.paper,
        "Loading": loading,
        "Growth": growth,
        "Geometry": geometry,
        "Found crack": found_crack,
        "Interval": inspections,
        **common_tabs.LIFE_CLOSING,
    },
)

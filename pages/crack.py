"""Crack growth, and the assessment of a found crack."""

from functools import partial

import streamlit as st

from core.charts import crack as charts
from core.charts import cracked_body
from core.fracture.bodies.ribbed import Ribbed
from core.schema.errors import KeyPath
from core.schema.fields import shapes_along
from core.schema.findings import warnings_of
from core.schema.wording import amount
from core.studies.catalogue import presentation
from core.studies.crack import Crack, decisions, staying
from core.studies.crack.views import critical_lengths, histories
from core.studies.documents.examples import example_of
from core.studies.results import tables
from pages.state.results import cached, result_of
from pages.study import common_tabs
from pages.study.study_page import Scene, study_page
from pages.widgets import display
from pages.widgets.sections import show_sections
from pages.widgets.text import plain
from pages.widgets.views import View, in_tab


def loading(scene: Scene[Crack]) -> None:
    show_sections(charts.loading_sections(scene.study))
    st.markdown("**Each condition's amplitudes**")
    display.chart(
        charts.loading_chart(scene.study), "The density of the amplitudes in each condition"
    )


def main_chart(scene: Scene[Crack]) -> None:
    """Show the risk chart for a study of one found crack, and otherwise the reliability chart.

    Inspections, observed lives and a baseline need the reliability chart even for a found crack.
    """
    study = scene.study
    if not study.is_found or study.inspection or study.observed or scene.pinned:
        common_tabs.reliability(scene)
        return
    st.markdown(f"**{plain(scene.result.decisions[staying.MAY_STAY].answer)}**")
    risk(scene, scene.room - 28)


def risk(scene: Scene[Crack], height: int | None = None) -> None:
    """Chart the found crack's risk, from the same life curve that gave the verdict."""
    study, result = scene.study, scene.result
    curve = cached(
        "Working out the found crack", study, partial(staying.residual_curve, study, result)
    )
    chart = charts.risk_chart(
        staying.found_crack(study), curve, result.figures[staying.INSPECT_BY].value
    )
    display.chart(chart, "The found crack's risk against service", height)


def pictures(study: Crack) -> None:
    if sections := cached("Drawing the crack", study, lambda _: charts.pictures(study)):
        for column, (title, chart, *_) in zip(st.columns(len(sections)), sections, strict=True):
            with column:
                assert chart
                st.markdown(f"**{title}**")
                display.chart(chart, title)


def growth(scene: Scene[Crack]) -> None:
    study, size = scene.study, cracked_body.size_title(scene.study.growth)
    pictures(study)
    fan = cached(
        "Growing the cracks", study, lambda _: charts.fan_chart(*histories(study), study.unit, size)
    )
    display.chart(fan, "Crack size against service, without inspections")
    left, right = st.columns(2)
    with left:
        intensity = cracked_body.intensity_chart(study.growth, study.mixture())
        display.chart(intensity, "Stress intensity and toughness against crack size")
        st.caption(cracked_body.collapse_remark(study.growth))
    with right:
        lengths, median = cached("Breaking the parts", study, lambda _: critical_lengths(study))
        if median:
            display.chart(
                charts.critical_chart(lengths, size), "The distribution of critical sizes"
            )
            bounds = f" (95% bounds: {span})" if (span := tables.life_span(median)) else ""
            st.caption(
                f"The median critical {study.growth.body.size_name} is "
                f"{amount(median.value, 'mm')}{bounds}."
            )
        else:
            st.info("No crack breaks its part, so there are no critical sizes.")


def geometry(scene: Scene[Crack]) -> None:
    body = scene.study.growth.body
    left, right = st.columns(2) if isinstance(body, Ribbed) else (st.container(), st.container())
    with left:
        display.chart(
            cracked_body.factor_chart(scene.study.growth, scene.study.mixture()),
            "The geometry factor",
        )
    with right:
        if isinstance(body, Ribbed):
            display.chart(
                cracked_body.mesh_chart(body.shape, body.height), "The finite-element mesh"
            )
            st.caption("The quarter that is solved, in 20-node hexahedra. Drag to turn it.")
        else:
            st.caption("Choose another geometry under Growth in the sidebar.")


def offer(scene: Scene[Crack], words: str, *paths: KeyPath) -> None:
    """Draw a button that fills the inputs that a view lacks with example values."""
    space = scene.space
    examples = {
        path: example_of(space.draft, [*shapes_along(Crack, path)][-1][2])
        for path in paths
        if space.value(path) is None
    }
    st.info(f"This needs {words}. Start from example values, then enter your own in the sidebar.")
    st.button(
        "Add example values",
        on_click=space.rearrange,
        args=(examples, list(examples)),
        key="crack:offer",
    )


def found_crack(scene: Scene[Crack]) -> None:
    study = scene.study
    if study.assessment is None:
        offer(scene, "the size of the crack that was found, and a target risk", ("assessment",))
        return
    cracked, check = staying.found_crack(study), scene.result.check(staying.FOUND_CRACK)
    assert check
    unsaid = [check.sentence] if check != scene.result.checks[0] else []
    display.judgement(*scene.result.decisions[staying.MAY_STAY], *unsaid)
    display.judgement(*scene.result.decisions[staying.INSPECT_BY])
    place = st.container()
    if not study.is_found:
        st.markdown("Its residual life, from now on:")
        display.headlines(presentation(cracked).headlines(result_of(cracked))[:3])
        risk(scene)
    pictures(cracked)
    with place:
        decision(
            scene,
            cached("Finding the largest crack", study, partial(decisions.largest_crack, study)),
        )


def decision(scene: Scene[Crack], answer: decisions.SearchedDecision) -> None:
    display.judgement(*answer.decision)
    display.warnings(warnings_of(answer.news(scene.result)))


def inspections(scene: Scene[Crack]) -> None:
    study = scene.study
    if not (study.inspection and study.report.required_life):
        offer(
            scene, "inspections and a required life", ("inspection",), ("report", "required_life")
        )
        return
    place = st.container()
    intervals, risks = cached(
        "Varying the interval", study, partial(decisions.risk_by_interval, study)
    )
    display.chart(
        charts.interval_chart(study, intervals, risks), "The risk against the inspection interval"
    )
    with place:
        decision(
            scene,
            cached(
                "Finding the longest interval", study, partial(decisions.longest_interval, study)
            ),
        )


study_page(
    Crack,
    first=[
        "growth.initial_length",
        "growth.geometry.kind",
        "growth.geometry.site",
        "growth.geometry.length",
        "growth.geometry.aspect",
        "growth.geometry.thickness",
        "growth.geometry.diameter",
        "assessment.found_length",
        "assessment.next_inspection",
        "inspection.interval",
        "report.required_life",
        "load_factor",
        "growth.toughness",
        "growth.paris_n",
        "initiation.part.endurance_limit",
    ],
    sections={
        "Operating conditions": ["conditions"],
        "Initiation": ["initiation"],
        "Growth": ["growth"],
        "Inspections": ["inspection"],
        "Assessment of a found crack": ["assessment"],
    },
    views=[
        *in_tab(
            "Life",
            View("risk", "Risk and reliability", main_chart),
            common_tabs.LOGNORMAL,
            common_tabs.WEIBULL,
        ),
        *in_tab(
            "Crack and load",
            View("found-crack", "Found crack", found_crack),
            View("growth", "Growth", growth),
            View("geometry", "Geometry factor", geometry),
            View("loading", "Loading", loading),
        ),
        *common_tabs.closing(View("interval", "Inspection interval", inspections)),
    ],
)

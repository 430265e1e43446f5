"""The railway frame."""

import streamlit as st

from core.charts import frame as charts
from core.studies.frame import Frame
from pages.state.results import cached
from pages.study import common_tabs
from pages.study.study_page import Scene, study_page
from pages.widgets import display
from pages.widgets.views import View, in_tab


def calibration(study: Frame) -> None:
    """If the effective period is calibrated, say which published figures are reproduced."""
    if "effective_period" in study.provenance.get("calibrated", ()):
        st.caption(
            "The effective period is calibrated to the 17.6 years of Volkov and Petrova's paper, "
            "so that figure validates nothing. At that paper's inputs its falls of 15% and 18% are "
            "reproduced (15.0% and 18.8%). Its 2% is not: it is 0.1% with the mean ψ of 0.18, and "
            "1.3% with the 0.018 that they print for their Fig. 3."
        )


def reliability(scene: Scene[Frame]) -> None:
    common_tabs.reliability(scene)
    calibration(scene.study)


def waterfall(scene: Scene[Frame]) -> None:
    calibration(scene.study)
    display.chart(
        charts.waterfall_chart(scene.study, scene.result),
        "The life as each source of scatter is added",
    )


def family(scene: Scene[Frame]) -> None:
    chart = cached("Varying the load", scene.study, lambda _: charts.family_chart(scene.study))
    display.chart(chart, "Reliability for each reduced stress deviation")


def densities(scene: Scene[Frame]) -> None:
    left, right = st.columns([2, 3])
    with left:
        display.chart(charts.load_density_chart(scene.study), "The density of the load")
    with right:
        display.chart(charts.rate_chart(scene.study, hazard=False), "The density of the life")


def hazard(scene: Scene[Frame]) -> None:
    fleet = [figure for name, figure in scene.result.figures.items() if not name.startswith("fall")]
    display.figures(fleet)
    if not fleet:
        st.caption(
            "Switch on the fleet in the sidebar for the cracks a year and the remaining life."
        )
    display.chart(charts.rate_chart(scene.study, hazard=True), "The hazard rate against age")


study_page(
    Frame,
    first=[
        "load.reduced_sd",
        "endurance_limit",
        "concentration",
        "notch.*",
        "mean_stress_ratio",
        "report.required_life",
    ],
    sections={
        "Load": ["load", "effective_period", "family"],
        "Strength": ["concentration", "notch", "mean_stress_sensitivity", "slope", "base_cycles"],
        "Fleet": ["fleet"],
    },
    views=[
        *in_tab(
            "Life",
            View("reliability", "Reliability", reliability),
            common_tabs.WEIBULL,
            common_tabs.LOGNORMAL,
        ),
        *in_tab(
            "Scatter and fleet",
            View("scatter", "What scatter costs", waterfall),
            View("load-levels", "Other load levels", family),
            View("densities", "Scatter of load and life", densities),
            View("fleet", "Cracks in the fleet", hazard),
        ),
        *common_tabs.closing(),
    ],
)

"""The weld study."""

import streamlit as st

from core.charts import weld as charts
from core.studies.weld import Weld
from pages.study import common_tabs
from pages.study.study_page import Scene, study_page
from pages.widgets.sections import show_sections
from pages.widgets.views import View, in_tab


def check(scene: Scene[Weld]) -> None:
    show_sections([charts.spectrum_section(scene.study)], scene.room - 28)


def categories(scene: Scene[Weld]) -> None:
    """A view of their own, since a second chart doubles the time from a slider to the first."""
    if not (sections := charts.category_sections(scene.study)):
        st.info(
            "Choose one of the codes and give a required life, to see the check in each category."
        )
    show_sections(sections)


def damage(scene: Scene[Weld]) -> None:
    show_sections(charts.damage_sections(scene.study))


study_page(
    Weld,
    first=[
        "curve.code",
        "curve.category",
        "curve.environment",
        "curve.design_fatigue_factor",
        "curve.custom.reference_range",
        "report.required_life",
        "partial_factor",
        "curve.thickness",
        "load_factor",
    ],
    sections={
        "Load": ["conditions"],
        "Curve, thickness and steel": ["curve", "material"],
        "Scatter behind the check": ["scatter"],
    },
    views=[
        *in_tab(
            "Check",
            View("check", "Load against the S-N curve", check),
            View("categories", "Each category", categories),
            common_tabs.LOGNORMAL,
            common_tabs.WEIBULL,
        ),
        View("damage", "Damage", damage),
        *common_tabs.closing(),
    ],
)

"""The weld study."""

from core.charts import weld as charts
from core.studies.weld import Weld
from pages.study import common_tabs
from pages.study.study_page import View, study_page
from pages.widgets.sections import show_sections


def check(view: View[Weld]) -> None:
    show_sections([charts.spectrum_section(view.study), *charts.category_sections(view.study)])


def damage(view: View[Weld]) -> None:
    show_sections(charts.damage_sections(view.study))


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
    sections={"Load": ["conditions"], "Curve and thickness": ["curve"], "Scatter behind the check": ["scatter"]},
    tabs={
        "Check": check,
        "Damage": damage,
        "Probability": common_tabs.paper,
        **common_tabs.LIFE_CLOSING,
    },
)

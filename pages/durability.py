"""The durability study."""

from collections.abc import Sequence

import streamlit as st

from core.charts import durability as charts
from core.charts.canvas import Chart
from core.schema.wording import percent
from core.stats.empirical import Empirical
from core.stats.simulate import Runner
from core.studies.durability import Durability
from core.studies.results import tables
from core.studies.results.result import Result
from core.studies.study.estimators import LABELS, estimators, plain_lives
from pages.state.results import cached
from pages.study import common_tabs
from pages.study.study_page import Scene, study_page
from pages.widgets import display
from pages.widgets.sections import show_sections
from pages.widgets.text import plain
from pages.widgets.views import View, in_tab


def three_estimators(scene: Scene[Durability]) -> None:
    """Compare the empirical life curve with the estimates fitted to the same simulated lives."""
    study = scene.focused
    name = study.main_curve

    def estimated(
        _: Runner,
    ) -> tuple[Empirical, Chart, tuple[Sequence[str], Sequence[Sequence[str]]]]:
        lives = plain_lives(study, [name])[name]
        empirical, fits = Empirical.of(lives), estimators(lives)
        asked = tuple(filter(None, [study.report.required_life]))
        result = Result(
            {"Empirical": empirical, **fits}, unit=study.unit, at=asked, gamma=study.report.gamma
        )
        return (
            empirical,
            charts.estimators_chart(empirical, fits, study.unit),
            tables.side_by_side(result, LABELS),
        )

    empirical, chart, table = cached("Fitting the simulated lives", study, estimated)
    failed = f"{name}: {empirical.lives.size:,} of {empirical.trials:,} parts failed."
    if unlimited := empirical.unlimited_share.value:
        failed += (
            f" The other {percent(unlimited)} never fail, and are censored."
            " The dashed laws claim that they too fail in the end."
        )
    st.markdown(plain(failed))
    display.chart(chart, "Three estimates of the failure probability")
    display.table(*table)
    coefficients(scene)


def loading(scene: Scene[Durability]) -> None:
    show_sections(charts.loading_sections(scene.focused))


def coefficients(scene: Scene[Durability]) -> None:
    failed = 1 - scene.result.curves[scene.focused.main_curve].unlimited_share.value
    st.markdown("**The coefficients of the order-statistics estimate**")
    display.chart(
        charts.coefficients_chart(failed), "The coefficients of the order-statistics estimate"
    )
    st.caption(
        "They turn the failures' mean and sd of lg life into those of all parts. The Method tab "
        "has the formulas."
    )


study_page(
    Durability,
    first=[
        "regimes.*",
        "part.endurance_limit",
        "part.slope",
        "part.estimate.ultimate_strength",
        "part.estimate.reduction",
        "block.cycles",
        "report.required_life",
        "load_factor",
    ],
    sections={
        "Load": ["conditions", "load_factor", "regimes", "block", "mean_correction"],
        "S-N curve and material": ["part", "material"],
        "Damage rule": ["damage_rule", "damage_sum", "damage_sum_floor"],
    },
    views=[
        *in_tab(
            "Life",
            common_tabs.LOGNORMAL,
            common_tabs.WEIBULL,
            common_tabs.RELIABILITY,
            View("estimates", "Three estimates", three_estimators),
        ),
        View("loading", "Loading", loading),
        *common_tabs.closing(),
    ],
)

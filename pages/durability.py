"""The durability study."""

import streamlit as st

from core.charts import durability as charts
from core.schema.wording import amount, number, percent
from core.stats.empirical import Empirical
from core.studies import tables
from core.studies.durability import Durability
from core.studies.estimators import LABELS, estimators, plain_lives
from core.studies.result import Result
from pages.state.results import cached
from pages.study import common_tabs
from pages.study.study_page import View, study_page
from pages.widgets import display
from pages.widgets.text import plain


def three_estimators(view: View[Durability]) -> None:
    study, name = view.study, view.study.main_curve
    lives = cached("Drawing the parts", study, lambda _: plain_lives(study, [name])[name])
    empirical, fits = Empirical.of(lives), estimators(lives)
    failed = f"{name}: {empirical.lives.size:,} of {lives.size:,} parts failed."
    if unlimited := empirical.unlimited_share.value:
        failed += (
            f" The other {percent(unlimited)} never fail, and are censored."
            " The dashed laws claim that they too fail in the end."
        )
    st.markdown(plain(failed))
    display.chart(charts.estimators_chart(empirical, fits, study.unit), "Three estimates of the failure probability")
    asked = tuple(filter(None, [study.report.required_life]))
    result = Result({"Empirical": empirical, **fits}, unit=study.unit, at=asked, gamma=study.report.gamma)
    display.table(*tables.side_by_side(result, LABELS))


def block(view: View[Durability]) -> None:
    study, name = view.study, view.study.main_curve
    part = study.mean_part(name)
    life = f"has a life of {amount(part.life, study.unit)}, at a damage sum of {number(part.damage_sum)}"
    st.markdown(plain(f"{name}: the part with every input at its mean {life if part.damage.any() else 'never fails'}."))
    left, right = st.columns([3, 2])
    with left:
        display.chart(charts.block_chart(study, name), "The load block against the S-N curve")
    with right:
        display.chart(charts.damage_chart(study, name), "Each step's share of the cycles and of the damage")


def coefficients(view: View[Durability]) -> None:
    failed = 1 - view.result.curves[view.study.main_curve].unlimited_share.value
    display.chart(charts.coefficients_chart(failed), "The coefficients of the order-statistics estimate")
    st.caption(
        "They turn the failures' mean and sd of lg life into those of all parts. The Method tab has the formulas."
    )


study_page(
    Durability,
    first=[
        "regimes.*",
        "load_factor",
        "part.endurance_limit",
        "part.slope",
        "part.estimate.ultimate_strength",
        "part.estimate.reduction",
        "block.cycles",
        "report.required_life",
    ],
    sections={
        "Load": ["conditions", "load_factor", "block", "mean_correction"],
        "S-N curve": ["part"],
        "Damage rule": ["damage_rule", "damage_sum", "damage_sum_floor"],
        "Regimes": ["regimes"],
    },
    tabs={
        "Probability paper": common_tabs.paper,
        "Reliability": common_tabs.reliability,
        "Estimators": three_estimators,
        "Block": block,
        "Coefficients": coefficients,
        **common_tabs.LIFE_CLOSING,
    },
)

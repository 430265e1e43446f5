"""The crane shaft."""

import streamlit as st

from core.charts import shaft as charts
from core.charts.life import grid_of
from core.schema.wording import percent
from core.studies import tables
from core.studies.life_grid import life_grid
from core.studies.shaft import Shaft
from core.studies.shaft.views import GOVERNING, Partials, factor_family, partial_lives
from pages.state.results import cached
from pages.study import common_tabs
from pages.study.study_page import View, study_page
from pages.widgets import display
from pages.widgets.text import plain


def partials_of(study: Shaft) -> Partials:
    return cached("Drawing the parts", study, lambda _: partial_lives(study, study.main_curve))


def constructions(view: View[Shaft]) -> None:
    lives = grid_of(view.study, view.result)
    bands, missing = partials_of(view.study).constructions(lives)
    display.chart(charts.constructions_chart(lives, bands, view.study.unit), "Three constructions of the reliability")
    st.caption("For the headline curve. The product of partials ignores both correlation and interaction.")
    display.warnings(missing)


def bending_factors(view: View[Shaft]) -> None:
    study, labels = view.study, view.study.curve_labels()
    lives = life_grid(view.result.curves.values(), lowest=0.01, size=40)
    family = cached("Varying the bending factor", study, lambda runner: factor_family(study, lives, runner))
    name = st.radio("Model", list(labels), len(labels) - 1, labels.__getitem__, "shaft:family", horizontal=True)
    assert name
    left, right = st.columns(2)
    with left:
        display.chart(charts.family_chart(family, name, study.unit), "Reliability for each bending factor")
    with right:
        if name in family.change:
            display.chart(charts.change_map(family, name, study.unit), "The change in reliability from correlation")
            st.caption("R less that of the independent model. In the red region, ignoring correlation is unsafe.")
        else:
            st.info("Choose a correlated model to map its change from this one.")
    if name in family.change:
        st.markdown(plain(family.extremes(name, study.unit)))
        st.caption(
            "This map is empirical. The paper works with the lognormal construction, and for its own shaft finds a "
            "change of 0.5–2% where R is high, which that construction reproduces, and a rise of 15–25% where R is "
            "low, which it does not. The Verification page has the figures over the paper's whole grid."
        )


def partial_lives_tab(view: View[Shaft]) -> None:
    partials = partials_of(view.study)
    left, right = st.columns([3, 2])
    with left:
        display.chart(charts.partials_chart(partials, view.study.unit), "The two partial lives of each part")
    with right:
        shares = partials.governing().items()
        rows = [(GOVERNING[key], percent(share.value), tables.span(share, percent)) for key, share in shares]
        display.table(("Shorter partial life", "Parts", "95% bounds"), rows)


study_page(
    Shaft,
    first=["bending_factor", "correlation*", "*.max_amplitude", "*.part.endurance_limit", "report.required_life"],
    sections={
        "Combination": ["correlation", "combination"],
        "Bending": ["bending"],
        "Torsion": ["torsion"],
        "Damage rule": ["damage_rule", "damage_sum", "damage_sum_floor"],
    },
    tabs={
        "Reliability": common_tabs.reliability,
        "Paper": common_tabs.paper,
        "Constructions": constructions,
        "Bending factors": bending_factors,
        "Partial lives": partial_lives_tab,
        **common_tabs.LIFE_CLOSING,
    },
)

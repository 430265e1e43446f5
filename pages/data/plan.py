"""A test plan, on the test-data page."""

import streamlit as st

from core.fitting.demonstration import Demonstration
from core.schema.errors import InputError
from core.studies.fits.plan import MOST_FAILURES, Plan
from core.studies.results.headlines import of_figure
from pages.state.settings import lasting
from pages.widgets import display
from pages.widgets.text import plain

from .layout import number


def plan_page() -> None:
    st.container(horizontal=True).title("Test plan", anchor=False)
    with st.sidebar:
        left, right = st.columns(2)
        with left:
            life = number("Life to show", 1000.0, lasting("plan:life"), step=100.0)
            gamma = number(
                "Survival level γ, %", 90.0, lasting("plan:gamma"), help="90 is the B10 life."
            )
            shape = number(
                "Weibull shape",
                2.0,
                lasting("plan:shape"),
                step=0.1,
                help="From earlier tests of this mode.",
            )
        with right:
            unit = st.text_input("Unit of life", "hour", 30, **lasting("plan:unit"))
            confidence = number(
                "Confidence, %", 90.0, lasting("plan:confidence"), help="One-sided."
            )
            failures = st.number_input(
                "Failures allowed", 0, MOST_FAILURES, **lasting("plan:failures")
            )
        duration = parts = None
        sought = st.radio("Find", ["Parts", "Duration"], horizontal=True, **lasting("plan:find"))
        if sought == "Parts":
            duration = number(
                "Test of each part",
                None,
                lasting("plan:duration"),
                step=100.0,
                placeholder="As long as the life",
            )
        else:
            parts = st.number_input("Parts to test", 1, 1_000_000, 10, **lasting("plan:parts"))
    try:
        plan = Plan(
            life or 0,
            Demonstration(gamma or 0, confidence or 0, shape or 0, failures),
            unit,
            duration,
            parts,
        )
    except InputError as error:
        st.error(plain(str(error)))
        return
    result = plan.result
    display.judgement(None, plan.sentence)
    count, *others = map(of_figure, result.figures.values())
    display.headlines([count._replace(text=f"{plan.parts:,}"), *others])
    display.warnings(result.warnings)
    st.markdown("**Other plans that show the same life**")
    display.table(*plan.alternatives())
    st.caption(
        "Allowing failures takes more parts, but good parts are then less likely to fail the test."
    )

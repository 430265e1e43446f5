"""From test results to a study's inputs."""

from dataclasses import replace
from typing import Any

import streamlit as st

from core.schema.limits import SERVER
from pages.data import cracks, fit_sharing, lives, plan, strengths
from pages.data.fit_page import FitPage
from pages.state.settings import lasting
from pages.widgets import display

# Every bound is a search over all the rows, so tests get a lower limit than signals.
LIMITS = replace(SERVER, table_rows=100_000, table_bytes=20_000_000)
TESTS = {"life": "Lives", "sn": "S-N", "staircase": "Staircase", "paris": "Cracks", "plan": "Plan"}
PAGES: dict[str, FitPage[Any, Any]] = {
    "life": lives.PAGE,
    "sn": strengths.SN,
    "staircase": strengths.STAIRCASE,
    "paris": cracks.PAGE,
}

fault = fit_sharing.open_address()
st.session_state.setdefault("tests", "life")
kind = st.sidebar.segmented_control(
    "Kind of test",
    list(TESTS),
    format_func=TESTS.__getitem__,
    required=True,
    width="stretch",
    **lasting("tests"),
)
with st.container():
    display.warnings(filter(None, [fault]))
if kind in PAGES:
    PAGES[kind].show(LIMITS)
else:
    fit_sharing.write_address({})
    plan.plan_page()

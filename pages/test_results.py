"""From test results to a study's inputs."""

from dataclasses import replace

import streamlit as st

from core.schema.limits import SERVER
from pages.data import data_cracks, data_lives, data_strengths
from pages.data.data_page import data_page

# Every bound is a search over all the rows, so tests get a lower limit than signals.
LIMITS = replace(SERVER, table_rows=100_000, table_bytes=20_000_000)
TESTS = {
    "Lives": ("life", "Life data", 1, data_lives.analyse),
    "S-N": ("sn", "S-N tests", 2, data_strengths.analyse_sn),
    "Staircase": ("staircase", "Staircase test", 2, data_strengths.analyse_staircase),
    "Cracks": ("paris", "Crack growth", 2, data_cracks.analyse),
}

chosen = st.sidebar.segmented_control(
    "Kind of test", list(TESTS), default="Lives", required=True, width="stretch", key="tests", persist_state="session"
)
kind, title, columns, analyse = TESTS[chosen]
data_page(kind, title, LIMITS, columns, analyse)

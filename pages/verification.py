"""The published figures beside ours."""

import streamlit as st

from core.verification import GROUPS, HEADER, TOLERANCE
from pages.widgets import display

st.title("Verification", anchor=False)
st.write(
    f"Each figure is worked out now, from the presets. It **agrees** when it is within {TOLERANCE:.0%} of the "
    "published one. A **calibrated** figure was used to choose an input, so it validates nothing. "
    "Nothing is tuned to hide a **disagreement**."
)
for title, checks in GROUPS.items():
    st.subheader(title, anchor=False)
    with st.spinner("Working"):
        display.table(HEADER, [check.row() for check in checks()])
st.subheader("Rolling-mill drive", anchor=False)
st.write(
    "Its source publishes no numbers. The study's Bite time tab sets the result beside the closed form for one mass."
)

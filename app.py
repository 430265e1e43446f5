"""Launches the dashboard: `streamlit run app.py`."""

import streamlit as st

from core.cli.threads import keep_blas_serial

keep_blas_serial()
app = st.App("pages/_shell.py")

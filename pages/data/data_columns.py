"""The choice of columns in a table of test results."""

from collections.abc import Sequence

import streamlit as st

from core.measured.roles import NONE, ROLES
from core.readers.table import Table
from core.studies.result import Result
from core.studies.tables import HEADER, curve_rows, figure_rows
from pages.widgets import display

from .data_source import AUTOMATIC, Source

Chosen = tuple[tuple[str, str], ...]


def choose_columns(source: Source, table: Table, roles: Sequence[str]) -> Chosen:
    """The user's corrections, by role. What is left automatic is named above the chart."""
    options = {f"{one.number}: {one.heading or 'no name'}": str(one.number) for one in table.columns} | {"None": NONE}
    chosen = {}
    with st.expander("Columns"):
        for role in roles:
            label, about = ROLES[role]
            found = st.selectbox(f"{label.capitalize()} column", [AUTOMATIC, *options], help=about, **source.key(role))
            if found in options:
                chosen[role] = options[found]
    return tuple(chosen.items())


def outcomes_of(result: Result) -> str:
    failures, runouts = (result.figures[name].value for name in ("failures", "runouts"))
    return f"failures: {failures:,.0f}; run-outs: {runouts:,.0f}"


def show_estimates(result: Result) -> None:
    display.table(("Law", *HEADER), curve_rows(result, {name: name.title() for name in result.curves}))
    display.table(HEADER, figure_rows(result))

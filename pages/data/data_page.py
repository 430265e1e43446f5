"""The layout that the pages of measured data share."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import streamlit as st

from core.measured.handover import Handover, Target
from core.measured.quantities import megapascals
from core.readers.table import Table
from core.schema.errors import InputError
from core.schema.limits import Limits
from core.studies.headlines import of_figure
from core.studies.result import Figure
from pages.state.data_cache import reserve_notice
from pages.state.workspace import send
from pages.widgets import display
from pages.widgets.text import plain

from .data_source import Source, choose_source, preview, reading_settings, understood

_SHOWN_WARNINGS = 2


@dataclass(frozen=True)
class Answer:
    """What a page has made of its table."""

    columns: str
    """How they were understood."""
    figures: Sequence[Figure]
    warnings: Sequence[str]
    tabs: Mapping[str, Callable[[], None]]
    sender: Callable[[], None]
    verdict: str = ""
    counts: Sequence[Figure] = ()
    """Headline figures that are exact, such as numbers of cycles."""


def data_page(kind: str, title: str, limits: Limits, columns: int, analyse: Callable[[Source, Table], Answer]) -> None:
    """`analyse` draws its inputs in the sidebar before it computes, so that a refusal loses none of them."""
    heading = st.container()
    with st.sidebar.container(gap="xsmall"):
        source = choose_source(kind, limits)
        inputs, table, answer = st.container(gap="xsmall"), None, None
    heading.title(title + " :gray[(synthetic example)]" * source.synthetic, anchor=False)
    with heading:
        reserve_notice()
    try:
        table = source.table(limits, columns)
        with inputs:
            answer = analyse(source, table)
    except InputError as error:
        heading.error(plain(f"{source.name}: {error}"), title="This cannot be used yet. The sidebar has the settings.")
    with st.sidebar.expander("How the file is read", expanded=answer is None):
        reading_settings(source, table)
    if table and answer:
        with heading.container(gap="xsmall"):
            _summary(source, table, answer)
        _views(kind, {**answer.tabs, "Table": lambda: preview(table)}, answer.sender)
    elif table:
        st.caption(plain(f"{table.summary}."))
        preview(table)


def _summary(source: Source, table: Table, answer: Answer) -> None:
    exact = [of_figure(one)._replace(text=f"{one.value:,.12g}") for one in answer.counts]
    display.headlines([*exact, *map(of_figure, answer.figures)])
    if answer.verdict:
        st.markdown(plain(answer.verdict))
    understood(source, table, answer.columns)
    if len(answer.warnings) > _SHOWN_WARNINGS:
        # One box for all keeps the chart on the screen.
        st.warning("\n".join(f"- {plain(text)}" for text in answer.warnings), icon=":material/warning:")
    else:
        display.warnings(answer.warnings)


def _views(kind: str, tabs: Mapping[str, Callable[[], None]], sender: Callable[[], None]) -> None:
    left, right = st.columns([7, 3])
    for tab, content in zip(left.tabs(list(tabs), key=f"{kind}:tab", on_change="rerun"), tabs.values(), strict=True):
        if tab.open:
            with tab, _explained():
                content()
    with right.container(border=True, gap="xsmall"), _explained():
        sender()


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        st.info(plain(str(error)))


def number(label: str, value: float | None, key: dict[str, Any], **options: Any) -> float | None:
    """A typed number of any size, shown without padding."""
    found: float | None = st.number_input(
        label, value=value, format="%g", step=options.pop("step", 1.0), **key, **options
    )
    return found


def choose_target(source: Source, targets: Sequence[Target]) -> Target:
    labels = {target.label: target for target in targets}
    return labels[st.selectbox("Use in a study", list(labels), filter_mode=None, **source.key("target"))]


def require_stress(unit: str) -> None:
    """A study's stresses are in MPa, so anything else must be converted first."""
    if unit and megapascals(unit) != 1:
        raise InputError(f"A study needs MPa, and these values are in {unit}. Convert them in the sidebar.")
    if not unit:
        st.caption("The file names no unit, so its values are taken as MPa.")


def send_button(source: Source, label: str, make: Callable[[], Handover], ready: bool = True) -> None:
    hint = None if ready else "Fill in what is missing first."
    if st.button(label, type="primary", width="stretch", disabled=not ready, help=hint, key=f"{source.kind}:send"):
        kind, changes, note = make()
        send(kind, changes, f"{source.name}. {note}")

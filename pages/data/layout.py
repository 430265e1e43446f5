"""The layout that the pages of measured data share."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from core.charts.canvas import Chart
from core.charts.method import INPUT_HEADER
from core.files.study_file import from_yaml, kind_named
from core.measured.columns.account import ColumnUse
from core.measured.columns.fit_source import source_of
from core.measured.columns.roles import ROLES
from core.measured.columns.unit_sizes import megapascals
from core.measured.signals.counting import TAKEN_AS_MPA
from core.readers.table import Table
from core.schema.errors import InputError
from core.schema.evidence import Evidence
from core.schema.findings import Finding, finding, warnings_of
from core.schema.inputs import walk
from core.schema.limits import Limits
from core.schema.wording import capital, typed
from core.studies.documents.input_rows import input_rows
from core.studies.fits.base import FitStudy
from core.studies.results.headlines import Headline, of_figure
from core.studies.results.result import Figure
from pages.state.results import reserve_notice
from pages.state.workspace import adopt
from pages.widgets import display
from pages.widgets.room import room_below
from pages.widgets.text import plain
from pages.widgets.views import View, in_sight, show_views

from .columns import preview
from .fit_sharing import Shared, offer
from .groups import choose_rows
from .source import Source, ask_for_missing_files, choose_source, reading_settings

_ROWS, _SHOWN_ROWS = "table", 200
_WIDER_GAPS = 15
"""The extra pixels that the gaps take here, compared with a study's page."""


@dataclass(frozen=True)
class Answer:
    """Everything that a data page shows for its table. `sender` draws the widgets of the send."""

    columns: str
    """A phrase that says how the columns were understood."""
    figures: Sequence[Figure]
    findings: Sequence[Finding]
    views: Sequence[View]
    """Each view's `draw` takes the height in pixels that is left for a chart."""
    sender: Callable[[], None]
    verdict: str = ""
    counts: Sequence[Figure] = ()
    """Headline figures that are exact, such as numbers of cycles."""
    entries: Sequence[ColumnUse] = ()
    """How each column was used."""
    lines: Sequence[Headline] = ()
    """Headlines that are already formatted."""
    shared: Shared | None = None


def chart_view(key: str, title: str, chart: Callable[[], Chart], alt: str) -> View:
    return View(key, title, lambda room: display.chart(chart(), alt, room))


def data_page(
    kind: str,
    title: str,
    limits: Limits,
    columns: int,
    analyse: Callable[[Source, Table], Answer],
    reopen: Callable[[Source, FitStudy], Answer] | None = None,
) -> None:
    """Draw a whole page of measured data: the choice of file, the summary, the views and the send.

    `columns` is the fewest columns that the table can sensibly have. `analyse` turns the table into
    an `Answer`. It draws its inputs in the sidebar before it computes, so that an error loses none
    of them. `reopen` does the same when the file is the study file of a fit.
    """
    heading = st.container()
    with st.sidebar.container(gap="xsmall"):
        source = choose_source(kind, limits)
        rows, inputs, table, answer = st.container(), st.container(gap="xsmall"), None, None
    top = heading.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    if source.synthetic:
        title += " :gray[:small[A synthetic example: upload your own file in the sidebar]]"
    top.title(title, anchor=False)
    with heading:
        reserve_notice()
        ask_for_missing_files(source)
    saved = bool(reopen and kind_named(source.content))
    try:
        with inputs:
            if reopen and saved:
                answer = reopen(source, _study_in(source, limits))
            else:
                table = source.table(limits, columns)
                answer = analyse(source, table)
    except InputError as error:
        heading.error(
            plain(f"{source.name}: {_on_page(str(error))}"), title="This cannot be used yet."
        )
    if reopen:
        with top:
            offer(source, answer.shared if answer else None)
    if not saved:
        with rows:
            choose_rows(source, table, answer.entries if answer else ())
        with st.sidebar.expander("How the file is read", expanded=answer is None):
            reading_settings(source, table)
    if answer:
        with heading.container(gap="xsmall"):
            room = _summary(source, table, answer)
        _views(
            kind,
            [*answer.views, View(_ROWS, "Table", lambda _: _rows(source, table, answer))],
            room,
            answer.sender,
        )
    elif table:
        st.caption(plain(f"{table.summary}."))
        preview(source, table)


def _study_in(source: Source, limits: Limits) -> FitStudy:
    """Read a fit from a study file. A study of any other kind is opened on its own page."""
    study = source.kept(lambda: from_yaml(source.content, limits), "study")
    if study.study != source.kind:
        st.session_state[f"{source.kind}:source"] = None
    if not isinstance(study, FitStudy):
        st.switch_page(f"{adopt(study).kind}.py")
    if study.study != source.kind:
        st.session_state["fit to open"] = study
        st.rerun()
    return study


def _rows(source: Source, table: Table | None, answer: Answer) -> None:
    """Draw the Table view: the file's preview, or the inputs of a fit that has no file of rows."""
    if table:
        preview(source, table, answer.entries)
    elif answer.shared:
        study = answer.shared.study
        display.table(INPUT_HEADER[:4], [row[1:5] for row in input_rows(study)])
        for entry in [entry for entry in walk(study) if entry.about.columns]:
            shown = entry.value[:_SHOWN_ROWS]
            header = entry.about.headings(shown)
            display.table(
                header, [[*map(typed, row), *[""] * (len(header) - len(row))] for row in shown]
            )
        if study.size > _SHOWN_ROWS:
            st.caption(f"These are the first {_SHOWN_ROWS} rows. The study file has them all.")


def _summary(source: Source, table: Table | None, answer: Answer) -> int:
    """Draw the summary, and return the height in pixels that is left for a chart."""
    if answer.verdict:
        display.judgement(None, answer.verdict)
    exact = [of_figure(one)._replace(text=f"{one.value:,.12g}") for one in answer.counts]
    display.headlines([*exact, *map(of_figure, answer.figures), *answer.lines])
    if answer.shared:
        read = [f"{one.file}: {one.reading}" for one in answer.shared.study.evidence or ()]
        files = " ".join(read) or f"{source.name}."
        understood = f"{files} In all, {answer.columns}."
    else:
        assert table
        understood = f"{source.name}: {table.summary}. {capital(answer.columns)}."
    st.caption(plain(understood))
    display.warnings(warnings := list(map(_on_page, warnings_of(answer.findings))))
    return room_below([answer.verdict], [understood], warnings) - _WIDER_GAPS


def _on_page(text: str) -> str:
    """Reword a message so that it names the page's controls, and not the command's options."""
    text = re.sub(
        r"Choose one with --where (?:'.*'|\S+)\.", "Choose one in the sidebar, or see Groups.", text
    )
    above = "|".join([*ROLES, "ignore", "runout-is"])
    text = re.sub(rf"\(--(?:{above})(?: none)?(?:, --\w+)*\)", "(under Table)", text)
    return re.sub(r"\(--[a-z-]+(?: [\w.:=-]+|, --[a-z-]+)?\)", "(in the sidebar)", text)


def _views(kind: str, views: Sequence[View], room: int, sender: Callable[[], None]) -> None:
    wide = in_sight(kind, views).key == _ROWS
    left, right = (st.container(), st.container(width=340)) if wide else st.columns([7, 3])
    with left:
        show_views(kind, views, room)
    with right.container(border=True, gap="xsmall"):
        try:
            sender()
        except InputError as error:
            st.info(plain(str(error)))


def number(label: str, value: float | None, key: dict[str, Any], **options: Any) -> float | None:
    """Draw a box for a number of any size, shown without trailing zeros."""
    entered: float | None = st.number_input(
        label, value=value, format="%g", step=options.pop("step", 1.0), **key, **options
    )
    return entered


def require_stress(unit: str, file: str = "The file") -> None:
    """Refuse values that are not in MPa, and warn that values with no unit are taken as MPa."""
    if unit and megapascals(unit) != 1:
        raise InputError(
            f"A study needs MPa, and these values are in {unit}. Convert them in the sidebar."
        )
    if not unit:
        st.caption(plain(f"{file} names no unit, so its values are taken as MPa."))


def evidence_of(
    source: Source, table: Table, columns: str, findings: Sequence[Finding], unit: str = "MPa"
) -> Evidence:
    """The evidence that a study keeps of a file. `unit` is the unit of the file's stresses."""
    if source.synthetic:
        findings = [finding("record.synthetic"), *findings]
    return source_of(source.name, table, columns, findings, "" if unit else TAKEN_AS_MPA)

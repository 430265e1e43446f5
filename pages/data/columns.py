"""A preview of a table, with boxes above each column to correct its role and its unit."""

import html
from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from core.measured.columns.account import ColumnUse
from core.measured.columns.groups import MOST_GROUPS
from core.measured.columns.roles import ROLES, ROLES_OF, Roles
from core.readers.loggers.recording import Recording
from core.readers.table import Column, Table
from core.schema.wording import capital
from pages.widgets import display
from pages.widgets.text import plain

from .source import AUTOMATIC, Source

_UNUSED = "Not used"
_SHOWN_ROWS, _SHOWN_COLUMNS, _WIDTH = 8, 30, 140


class Choices(NamedTuple):
    """The user's corrections to how a table is read. Columns are named by their numbers.

    `columns` pairs each role with its column, `runouts` lists the outcomes that mean a run-out, and
    `ignored` lists the columns to leave out.
    """

    columns: tuple[tuple[str, str], ...] = ()
    runouts: tuple[str, ...] = ()
    ignored: tuple[str, ...] = ()

    def roles(self, table: Table) -> Roles:
        return Roles(table, dict(self.columns), self.runouts, self.ignored)

    def with_role(self, column: str, role: str) -> "Choices":
        others = {name: chosen for name, chosen in self.columns if chosen != column}
        ignored = tuple(one for one in self.ignored if one != column)
        if role == _UNUSED:
            ignored += (column,)
        return self._replace(
            columns=tuple((others | ({role: column} if role in ROLES else {})).items()),
            ignored=ignored,
        )


def choices(source: Source) -> Choices:
    return Choices(*source.told("choices") or ())


def preview(source: Source, table: Table, entries: Sequence[ColumnUse] = ()) -> None:
    """Show the first and the last rows as the file has them.

    `entries` say how each column was used, and are empty if the table could not be used.
    """
    if isinstance(table, Recording):
        _list_channels(table)
        return
    shown = sorted(
        {*range(min(table.size, _SHOWN_ROWS - 2)), *range(max(table.size - 2, 0), table.size)}
    )
    read = {entry.column: entry for entry in entries}
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
        with st.container(width=64):
            _cells("Row", [f"{row:,}" for row in table.rows[shown]])
        for column in table.columns[:_SHOWN_COLUMNS]:
            with st.container(width=_WIDTH, gap="xxsmall"):
                if source.kind in ROLES_OF:
                    _role(source, column, read.get(column))
                _unit(source, column, read.get(column))
                _cells(column.heading or "no name", [table.text(at, column) for at in shown])
    if len(table.columns) > _SHOWN_COLUMNS:
        st.caption(f"These are the first {_SHOWN_COLUMNS} of {len(table.columns)} columns.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if "failed" in ROLES_OF.get(source.kind, ()):
            _runouts(source, table, entries)
        changed = choices(source) != Choices() or bool(source.told("units"))
        st.button(
            "Undo my changes",
            on_click=source.forget,
            args=("choices", "units"),
            disabled=not changed,
        )


def _role(source: Source, column: Column, entry: ColumnUse | None) -> None:
    """Draw the box that shows and changes a column's role."""
    chosen, number = choices(source), str(column.number)
    labels = {role: ROLES[role].label for role in ROLES_OF[source.kind]}
    if entry and entry.used:
        now = entry.role if entry.role in labels else entry.use
    else:
        asked = {place: role for role, place in chosen.columns}
        now = _UNUSED if entry or number in chosen.ignored else asked.get(number, AUTOMATIC)
    options = list(dict.fromkeys([*labels, now, _UNUSED, AUTOMATIC]))
    # The key changes with the role, so that the box always shows how the column was read.
    key = source.key(f"role {number} {now} {hash(chosen)}")["key"]
    st.selectbox(
        f"Column {number}",
        options,
        options.index(now),
        lambda role: _capital(labels.get(role) or str(role)),
        key=key,
        help=plain(f"Left out: {entry.use}.") if entry and entry.use and not entry.used else None,
        on_change=lambda: source.keep("choices", chosen.with_role(number, st.session_state[key])),
        filter_mode=None,
    )


def _capital(label: str) -> str:
    return label if "/" in label else capital(label)


def _unit(source: Source, column: Column, entry: ColumnUse | None) -> None:
    units = dict(source.told("units") or ())
    key = source.key(f"unit of {column.number} {units.get(column.number)}")["key"]

    def changed() -> None:
        told = units | {column.number: st.session_state[key].strip()}
        source.keep("units", tuple((number, unit) for number, unit in told.items() if unit))

    st.text_input(
        f"Unit of column {column.number}",
        units.get(column.number, ""),
        key=key,
        placeholder=(entry.unit if entry else column.unit)[:30] or "No unit",
        on_change=changed,
        disabled=not column.numeric,
        label_visibility="collapsed",
    )


def _cells(heading: str, texts: Sequence[str]) -> None:
    cell = '<div title="{0}">{0}&nbsp;</div>'
    cells = "".join(cell.format(html.escape(text)) for text in (heading, *texts))
    st.html(f'<div class="cells">{cells}</div>')


def _runouts(source: Source, table: Table, entries: Sequence[ColumnUse]) -> None:
    """Let the user choose which values of the outcome column mean a run-out."""
    chosen, first = choices(source), table.head(2_000)
    outcomes = [one.column for one in entries if one.role in ("failed", "censored")]
    values = [
        dict.fromkeys(filter(None, first.texts(one)))
        for one in outcomes or table.columns[:_SHOWN_COLUMNS]
    ]
    options = dict.fromkeys(
        [
            *chosen.runouts,
            *(text for texts in values if len(texts) <= MOST_GROUPS for text in texts),
        ]
    )
    key = source.key(f"run-outs {hash(chosen)}")["key"]
    st.multiselect(
        "Outcomes that mean a run-out",
        list(options),
        chosen.runouts,
        key=key,
        placeholder=AUTOMATIC,
        help="All other outcomes are then failures.",
        on_change=lambda: source.keep(
            "choices", chosen._replace(runouts=tuple(st.session_state[key]))
        ),
        width=300,
    )


def _list_channels(recording: Recording) -> None:
    """List a logger's channels from the file's header, since only the chosen one is loaded."""
    rows = []
    for column in recording.columns[:200]:
        step = recording.stated_step(column)
        rate = f"{1 / step:,.6g}" if step else ""
        rows.append(
            [
                str(column.number),
                column.heading[:60],
                column.unit,
                f"{recording.length(column):,}",
                rate,
            ]
        )
    display.table(["No.", "Channel", "Unit", "Samples", "Samples a second"], rows)

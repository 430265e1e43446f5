"""An editable table. Its cells are text, which the reader of table files turns into numbers."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from uuid import uuid4

import streamlit as st

from core.schema.errors import InputError, KeyPath
from core.schema.findings import finding, sentence
from core.schema.inputs import TableColumn
from core.schema.limits import SERVER
from core.studies.study import LifeStudy
from core.studies.study.load_tables import meaning
from pages.state.results import from_file

from . import display
from .text import plain
from .widgets import Field

_MOST_SHOWN = 40
_OLD = "\N{NO-BREAK SPACE}"
"""An invisible prefix of each cell that comes from the study.

The grid reports only the cells that change. With the prefix, a pasted cell counts as changed even
if it repeats the old number.
"""


@dataclass
class _Sheet:
    """The state of one table editor, whose present text is `cells`.

    The editor reports changes against `base`, which must not change while `key` is in use.
    """

    base: list[list[str]]
    cells: list[list[str]]
    rows: Any
    """The value in the study that the cells stand for."""
    key: str = field(default_factory=lambda: f"table:{uuid4().hex}")


def table(field: Field) -> None:
    """Draw a table input, with a popover in which to paste or upload a whole table."""
    import pandas as pd

    sheet, about = _sheet(field), field.shape.about
    # Optional columns show too, since the grid cuts a paste off at its last column.
    declared = about.columns or ()
    columns = [column.heading for column in declared]
    key = f"{field.space.kind}.{'.'.join(field.path)}"
    st.markdown(field.label, help=field.help)
    st.data_editor(
        pd.DataFrame(sheet.base, columns=columns, dtype="string"),
        key=sheet.key,
        on_change=lambda: _edited(field, sheet, columns),
        column_config=_narrowed(declared) if len(columns) > 2 else None,
        num_rows="dynamic",
        hide_index=True,
        row_height=28,
        alt=field.name,
    )
    for note in field.space.remembered.get((*field.path, "notes"), ()):
        st.warning(plain(sentence(note)))
    if field.space.remembered.get((*field.path, "uncut")):
        st.button("Put those rows back", key=f"{key}:back", on_click=_put_back, args=(field,))
    whole = st.popover("Paste or upload a whole table", key=f"{key}:whole", on_change="rerun")
    if whole.open:
        pasted, file, needed = f"{key}:pasted", f"{key}:file", about.headings(())
        label = "; ".join(
            [*needed, *(f"optionally {heading}" for heading in columns[len(needed) :])]
        )
        whole.text_area(
            plain(f"Columns: {label}"), key=pasted, placeholder="Paste from a spreadsheet"
        )
        whole.button(
            "Use the pasted rows", key=f"{key}:use", on_click=_use_text, args=(field, pasted)
        )
        whole.file_uploader(
            "Or a file", key=file, on_change=lambda: _uploaded(field, file), max_upload_size=5
        )
    _stands_for(field)


def _narrowed(columns: Sequence[TableColumn]) -> dict[str, Any]:
    """Column settings with no units in the headings, so that three columns fit the sidebar.

    The table's label and each heading's help still give the units.
    """
    return {
        one.heading: st.column_config.TextColumn(
            one.name, width=46 + 6 * len(one.name), help=one.heading
        )
        for one in columns
    }


def _stands_for(field: Field) -> None:
    """Show the absolute steps and the total that a table of loads stands for."""
    study = field.space.study
    if (
        field.space.faults
        or not isinstance(study, LifeStudy)
        or not (absolute := meaning(study, field.path))
    ):
        return
    opening = "What the table stands for. " if absolute.rows else ""
    more = f" The first {_MOST_SHOWN} steps:" if len(absolute.rows) > _MOST_SHOWN else ""
    st.caption(plain(opening + absolute.total + more))
    display.table(absolute.header, absolute.rows[:_MOST_SHOWN])


def _sheet(field: Field) -> _Sheet:
    """The editor's state, made anew if the study's rows changed or Streamlit dropped the widget."""
    place, width = (*field.path, "sheet"), len(field.shape.about.columns or ())
    sheet: _Sheet | None = field.space.remembered.get(place)
    if sheet is None or sheet.rows != field.value:
        cells = [
            [*(f"{_OLD}{cell!r}" for cell in row), *[""] * (width - len(row))]
            for row in field.value
        ]
        sheet = _Sheet(cells, cells, field.value)
    elif sheet.key not in st.session_state:
        sheet = _Sheet(sheet.cells, sheet.cells, sheet.rows)
    field.space.remembered[place] = sheet
    return sheet


def _edited(field: Field, sheet: _Sheet, columns: list[str]) -> None:
    """Apply the editor's changes to the study, as a paste or as typing."""
    changes, before = st.session_state[sheet.key], sheet.cells
    edits = {int(row): cells for row, cells in changes["edited_rows"].items()}
    rows = [
        dict(zip(columns, row, strict=True)) | edits.get(index, {})
        for index, row in enumerate(sheet.base)
    ]
    rows = [row for index, row in enumerate(rows) if index not in changes["deleted_rows"]]
    rows += changes["added_rows"]
    sheet.cells = [[str(row.get(column) or "") for column in columns] for row in rows]
    if written := _pasted_cells(before, sheet.cells):
        _pasted(field, sheet, written)
    else:
        _typed(field, sheet.cells)
        sheet.rows = field.value


def _pasted_cells(before: list[list[str]], after: list[list[str]]) -> list[tuple[int, int]]:
    """The row and column of each pasted cell, or an empty list if the edit was not a paste.

    The grid does not report a paste, but nothing else fills several cells at once.
    """
    written = [
        (row, column)
        for row, cells in enumerate(after)
        for column, cell in enumerate(cells)
        if cell.strip() and (row >= len(before) or cell != before[row][column])
    ]
    return written if len(written) > 1 and len(after) >= len(before) else []


def _pasted(field: Field, sheet: _Sheet, written: list[tuple[int, int]]) -> None:
    """Apply a paste, and remove the old rows below it.

    A paste of whole rows from the top is a new table, so an old column of means is removed too.
    """
    grid, end, needed = sheet.cells, written[-1][0] + 1, len(field.shape.about.headings(()))
    columns, had = field.shape.about.columns or (), max(map(len, field.value), default=0)
    touched = {column for _, column in written}
    if written[0][0] == 0 and touched >= set(range(needed)):
        read = _read(field, _text([row[: max(touched) + 1] for row in grid[:end]]))
    else:
        read = _typed(field, grid[:end])
    if not read:
        field.space.remembered[*field.path, "sheet"] = _Sheet(grid[:end], grid[:end], field.value)
        return
    field.space.remembered.pop((*field.path, "sheet"))
    if read == field.path and max(map(len, field.value)) < had:
        field.space.remembered[*read, "notes"].append(
            finding("table.old_column_removed", heading=columns[-1].heading)
        )
    if cut := sum(any(row) for row in grid[end:]):
        field.space.remembered[*read, "notes"].append(finding("table.old_rows_removed", count=cut))
        field.space.remembered[*read, "uncut"] = grid if read == field.path else None


def _text(cells: list[list[str]]) -> str:
    return "\n".join("\t".join(" ".join(cell.split()) for cell in row) for row in cells)


def _typed(field: Field, cells: list[list[str]]) -> KeyPath | None:
    """Read the cells into the study. Gaps in a partly filled optional column count as 0."""
    needed = len(field.shape.about.headings(()))
    width = max(
        [needed, *(column + 1 for row in cells for column, cell in enumerate(row) if cell.strip())]
    )
    filled = [
        [*row[:needed], *(cell.strip() or ("0" if any(row) else "") for cell in row[needed:width])]
        for row in cells
    ]
    return _read(field, _text(filled), placed=True)


def _put_back(field: Field) -> None:
    _typed(field, field.space.remembered[*field.path, "uncut"])


def _use_text(field: Field, key: str) -> None:
    _read(field, st.session_state[key])


def _uploaded(field: Field, key: str) -> None:
    if file := st.session_state[key]:
        _read(field, file.getvalue(), file.name)


def _read(
    field: Field, source: bytes | str, name: str = "", *, placed: bool = False
) -> KeyPath | None:
    """Read a table into the study, and return the path that took the rows, or None on an error.

    That path can be a sibling of the field, as when ranges are pasted over amplitudes. `placed`
    means that the cells come from the grid, so they are already in the field's columns.
    """
    from core.measured.sends.entered_rows import entered
    from core.readers.study_rows import read_rows

    for stale in ("notes", "uncut"):
        field.space.remembered.pop((*field.path, stale), None)
    try:
        work = partial(read_rows, source, name, field.shape.about, SERVER, placed=placed)
        digest = hashlib.sha256(
            source if isinstance(source, bytes) else source.encode(errors="replace")
        ).digest()
        read = from_file(
            (field.space.kind, field.path, digest, name, placed), work, len(source), shown=False
        )
        changes, notes = {field.path: [list(row) for row in read.rows]}, read.notes
        if not placed:
            changes, notes = entered(field.space.draft, field.path, field.shape.about, read)
    except InputError as error:
        field.space.unread[field.path] = str(error)
        return None
    field.space.unread.pop(field.path, None)
    # Shares say nothing of the cycles in all, so a rate that they need is a placeholder.
    guessed = {
        place: changes.pop(place)
        for place in changes.keys() & {(*field.path[:-1], "cycles")}
        if any(note.code == "send.shares_need_rate" for note in notes)
    }
    field.space.rearrange(guessed, guessed, changes)
    path = next(iter(changes))
    field.space.remembered[*path, "notes"] = list(notes)
    return path

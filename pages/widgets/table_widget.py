"""An editable table of two columns. Its cells are text, and the one table reader makes numbers of them."""

from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import streamlit as st

from core.readers import read_pairs
from core.schema.errors import InputError
from core.schema.limits import SERVER

from .text import plain
from .widgets import Field


@dataclass
class _Sheet:
    """The editor reports changes against a base, which must stay frozen for as long as its key is in use."""

    base: list[list[str]]
    cells: list[list[str]]
    rows: Any
    """The value in the study that the cells stand for."""
    key: str = field(default_factory=lambda: f"table:{uuid4().hex}")


def table(field: Field) -> None:
    import pandas as pd

    sheet, columns = _sheet(field), list(field.shape.about.headings(field.value))
    st.markdown(field.label, help=field.help)
    st.data_editor(
        pd.DataFrame(sheet.base, columns=columns, dtype="string"),
        key=sheet.key,
        on_change=lambda: _edited(field, sheet, columns),
        num_rows="dynamic",
        hide_index=True,
        row_height=28,
        alt=field.name,
    )
    for note in field.own.remembered.get((*field.path, "notes"), ()):
        st.warning(plain(note))
    key = f"{field.own.kind}.{'.'.join(field.path)}"
    if (whole := st.popover("Paste or upload a whole table", key=f"{key}:whole", on_change="rerun")).open:
        pasted, file = f"{key}:pasted", f"{key}:file"
        whole.text_area(f"Two columns: {' and '.join(columns)}", key=pasted, placeholder="Paste from a spreadsheet")
        whole.button("Use the pasted rows", key=f"{key}:use", on_click=lambda: _read(field, st.session_state[pasted]))
        whole.file_uploader("Or a file", key=file, on_change=lambda: _uploaded(field, file), max_upload_size=5)


def _sheet(field: Field) -> _Sheet:
    place = (*field.path, "sheet")
    sheet: _Sheet | None = field.own.remembered.get(place)
    if sheet is None or sheet.rows != field.value:
        cells = [[repr(value) for value in row] for row in field.value]
        sheet = _Sheet(cells, cells, field.value)
    elif sheet.key not in st.session_state:
        sheet = _Sheet(sheet.cells, sheet.cells, sheet.rows)
    field.own.remembered[place] = sheet
    return sheet


def _edited(field: Field, sheet: _Sheet, columns: list[str]) -> None:
    changes = st.session_state[sheet.key]
    edits = {int(row): cells for row, cells in changes["edited_rows"].items()}
    rows = [dict(zip(columns, row, strict=True)) | edits.get(index, {}) for index, row in enumerate(sheet.base)]
    rows = [row for index, row in enumerate(rows) if index not in changes["deleted_rows"]] + changes["added_rows"]
    sheet.cells = [[" ".join(str(row.get(column) or "").split()) for column in columns] for row in rows]
    _read(field, "\n".join("\t".join(row) for row in sheet.cells))
    sheet.rows = field.value


def _uploaded(field: Field, key: str) -> None:
    if file := st.session_state[key]:
        _read(field, file.getvalue(), file.name)


def _read(field: Field, source: bytes | str, name: str = "") -> None:
    try:
        rows, field.own.remembered[*field.path, "notes"] = read_pairs(source, name, SERVER)
        if len(rows) > SERVER.steps:
            raise InputError(f"{len(rows):,} rows are too many; the limit {SERVER.where} is {SERVER.steps:,}")
    except InputError as error:
        field.own.unread[field.path] = str(error)
    else:
        field.set([list(row) for row in rows])

"""Where a page's table comes from, and the settings that correct how it is read."""

import hashlib
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from core.measured.examples import example
from core.readers.files import open_table
from core.readers.loggers.recording import Recording
from core.readers.reading import DECIMALS, SEPARATORS, Reading
from core.readers.sheets import is_workbook
from core.readers.table import Table
from core.schema.limits import Limits
from pages.state.results import from_file
from pages.state.settings import lasting
from pages.state.storage import TAB, storage
from pages.widgets.text import plain

T = TypeVar("T")

AUTOMATIC = "Automatic"
SYNTHETIC = "Synthetic example"
_PASTED, _MOST_PASTED = "Pasted cells", 500_000
_LOGGERS = "CSV, text, xlsx, xls, ods, TOA5, LVM, TDMS, UFF 58, RPC III, MAT, Parquet or MDF. "


@dataclass(frozen=True)
class Source:
    """A file, which the session keeps while the user is on other pages."""

    kind: str
    name: str
    content: bytes
    digest: str
    synthetic: bool = False

    @classmethod
    def of(cls, kind: str, name: str, content: bytes, synthetic: bool = False) -> "Source":
        return cls(kind, name, content, hashlib.sha256(content).hexdigest()[:32], synthetic)

    @property
    def weight(self) -> int:
        """The cost of work on this file, as the bytes of a plain signal that would cost as much.

        Workbooks weigh more because they are compressed, and tests because a fit passes over their
        rows many times.
        """
        return (
            len(self.content)
            * (1 if self.kind == "signal" else 20)
            * (5 if is_workbook(self.content) else 1)
        )

    def key(self, name: str) -> dict[str, Any]:
        """Arguments for a widget that keeps its value across pages, but not for another file."""
        return lasting(f"{self.kind}:{name}:{self.digest}")

    def told(self, name: str) -> Any:
        """The value of a setting, even before its widget is drawn. None means automatic."""
        value = st.session_state.get(self.key(name)["key"])
        return None if value in (AUTOMATIC, "") else value

    def keep(self, name: str, value: object) -> None:
        """Store a setting that belongs to no one widget, for `told` to return."""
        st.session_state[self.key(name)["key"]] = value

    def forget(self, *names: str) -> None:
        for name in names:
            st.session_state.pop(self.key(name)["key"], None)

    def reading(self, columns: int) -> Reading:
        told = {name: self.told(name) for name in ("separator", "decimal", "sheet", "table")}
        told |= {name: tuple(self.told(name) or ()) for name in ("where", "units")}
        return Reading(**told, rows=(self.told("first"), self.told("last")), columns=columns)

    def kept(self, work: Callable[[], T], *settings: Hashable) -> T:
        """The cached answer of `work`. This file, its reading and `settings` must determine it."""
        return from_file((self.kind, self.digest, self.reading(1), *settings), work, self.weight)

    def table(self, limits: Limits, columns: int = 1) -> Table:
        reading, signals = self.reading(columns), self.kind in ("signal", "torque")
        return self.kept(
            lambda: open_table(self.content, self.name, reading, limits, signals), "table"
        )


def choose_source(kind: str, limits: Limits) -> Source:
    """Draw the ways to give a file, and return the file on view.

    The file is an upload or pasted cells, or the synthetic example until there is one. The
    load-signal page can hold several files.
    """
    state, slot, several = st.session_state, f"{kind}:source", kind == "signal"
    # A new key empties the widgets, since the session holds their content from then on.
    turn = state.setdefault(f"{kind}:turn", 0)
    _recall(kind)
    paste, held = f"{kind}:paste:{turn}", all_sources(state[slot]) if state.get(slot) else []

    def adopt(*sources: Source) -> None:
        distinct = list({source.digest: source for source in sources}.values())
        if (
            len(distinct) > limits.names
            or sum(len(source.content) for source in distinct) > limits.table_bytes
        ):
            most = f"{limits.names} records, of {limits.table_bytes // 1_000_000} MB in all"
            st.toast(
                f"Those files were not opened: the page holds up to {most}.", duration="infinite"
            )
            distinct = held
        elif len(distinct) < len(sources):
            st.toast("Files with the same content were opened only once.", duration="infinite")
        state[slot], state[f"{kind}:sources"] = next(iter(distinct), None), distinct
        state[f"{kind}:turn"] = turn + 1
        _note_files(kind, distinct)
        state[f"{kind}:pasting"] = state[f"{kind}:adding"] = False

    def uploader(label: str, name: str, kept: list[Source], hint: str | None = None) -> None:
        key, megabytes = f"{kind}:{name}:{turn}", limits.table_bytes // 1_000_000

        def uploaded() -> None:
            if given := state.get(key):
                files = given if several else [given]
                adopt(*kept, *(Source.of(kind, file.name, file.getvalue()) for file in files))
                for file in files:
                    _release(file.file_id)

        st.file_uploader(label, None, several, key, hint, uploaded, max_upload_size=megabytes)

    def pasted() -> None:
        if state.get(paste, "").strip():
            adopt(Source.of(kind, _PASTED, state[paste].encode(errors="replace")))

    label = "Your records, one or several" if several else "Your file: CSV, text, xlsx, xls or ods"
    private = (
        f"Up to {limits.table_rows:,} rows. The file stays in memory. A study that it is "
        "sent to keeps its name."
    )
    uploader(label, "upload", [], _LOGGERS + private if several else private)
    row = st.container(horizontal=True, gap="xsmall")
    with (
        row.popover("Paste", key=f"{kind}:pasting", on_change="rerun"),
        st.form(f"{paste}:form", border=False),
    ):
        st.text_area("Cells copied from a spreadsheet", key=paste, height=200, width=380)
        st.form_submit_button("Use these cells", on_click=pasted)
    if (
        several
        and held
        and (adding := row.popover("Add", key=f"{kind}:adding", on_change="rerun")).open
    ):
        with adding:
            uploader("More records of the same service", "add", held)
    row.button(
        "Example", on_click=adopt, disabled=not (held or missing_files(kind)), key=f"{kind}:example"
    )
    row.download_button(
        "Template", example(kind), f"synthetic-{kind}.csv", "text/csv", on_click="ignore"
    )
    if len(held) > 1:
        row = st.container(horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall")
        place = row.selectbox(
            "Record on view",
            range(len(held)),
            format_func=lambda place: held[place].name,
            filter_mode=None,
            key=f"{kind}:shown:{turn}",
            persist_state="session",
        )
        state[slot] = held[place]
        row.button(
            "Remove", on_click=adopt, args=(*held[:place], *held[place + 1 :]), key=f"{kind}:remove"
        )
    return state.get(slot) or Source.of(kind, SYNTHETIC, example(kind), synthetic=True)


def _note_files(kind: str, sources: list[Source]) -> None:
    """Note in the browser which files the page has. Pasted cells have no file, so they are kept."""
    missing = missing_files(kind) if sources else {}
    files = {source.digest: source.name for source in sources}
    # While the old files come back one by one, the page goes on asking for the rest.
    item: dict[str, Any] = {"files": missing | files if missing.keys() & files.keys() else files}
    for source in sources:
        if source.name == _PASTED and len(source.content) <= _MOST_PASTED:
            item["pasted"] = source.content.decode(errors="replace")
    storage().put(f"{TAB}files:{kind}", item if sources else None)
    st.session_state[f"{kind}:had"] = set(files)


def _recall(kind: str) -> None:
    """Open the cells that were pasted before a reload."""
    pasted = storage().items.get(f"{TAB}files:{kind}", {}).get("pasted")
    if isinstance(pasted, str) and f"{kind}:source" not in st.session_state:
        source = Source.of(kind, _PASTED, pasted.encode(errors="replace"))
        st.session_state.update({f"{kind}:source": source, f"{kind}:sources": [source]})
        st.session_state[f"{kind}:had"] = {source.digest}


def missing_files(kind: str) -> dict[str, str]:
    """The names of the files that the page had before a reload and lacks now, by their digests."""
    files = storage().items.get(f"{TAB}files:{kind}", {}).get("files")
    had = st.session_state.get(f"{kind}:had", ())
    listed = files.items() if isinstance(files, dict) else ()
    return {digest: str(name) for digest, name in listed if digest not in had}


def ask_for_missing_files(shown: Source) -> None:
    if missing := missing_files(shown.kind):
        # A fit's address holds its rows, but not how they were read.
        fit = "" if shown.synthetic or shown.kind in ("signal", "torque") else " Its fit is shown."
        names = ", ".join(missing.values())
        words = (
            f"Before the reload this page had {names}.{fit} Upload that again, and its "
            "settings return."
        )
        st.info(plain(words), icon=":material/history:")


def all_sources(shown: Source) -> list[Source]:
    """All the files that are open together with this one, including itself."""
    sources: list[Source] = st.session_state.get(f"{shown.kind}:sources", [])
    return sources if shown in sources else [shown]


def _release(file_id: str) -> None:
    """Free an upload, which Streamlit would otherwise keep until the browser session ends."""
    context = get_script_run_ctx()
    if context and (remove := getattr(context.uploaded_file_mgr, "remove_file", None)):
        remove(context.session_id, file_id)


def reading_settings(source: Source, table: Table | None) -> None:
    """Draw the settings for reading the file, even if it was unreadable, so they can mend that."""
    left, right = st.columns(2)
    if not isinstance(table, Recording):
        left.selectbox(
            "Separator", [AUTOMATIC, *SEPARATORS], filter_mode=None, **source.key("separator")
        )
        right.selectbox(
            "Decimal mark", [AUTOMATIC, *DECIMALS], filter_mode=None, **source.key("decimal")
        )
    for place, name in ((left, "first"), (right, "last")):
        place.number_input(
            f"{name.title()} row", 1, value=None, placeholder=AUTOMATIC, **source.key(name)
        )
    known = f"{source.kind}:sheets"
    if table:
        st.session_state[known] = (source.digest, table.sheets)
    digest, sheets = st.session_state.get(known, ("", ()))
    if digest == source.digest and len(sheets) > 1:
        st.selectbox("Sheet", [AUTOMATIC, *sheets], **source.key("sheet"))
    if source.told("table") or (table and len(table.tables) > 1):
        st.number_input(
            "Table in the file", 1, value=None, placeholder=AUTOMATIC, **source.key("table")
        )

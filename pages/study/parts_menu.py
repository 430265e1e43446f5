"""The list of the parts that this browser keeps."""

import time
from collections.abc import Callable
from functools import partial

import streamlit as st

from core.schema.errors import InputError
from core.studies.catalogue import KINDS
from pages.state.parts import KeptPart, PartList
from pages.state.storage import storage
from pages.state.workspace import Workspace, new_part, workspace
from pages.widgets.mirror import mirror
from pages.widgets.text import plain

_REMOVED, _FAULT = "parts:removed", "parts:fault"
_AGES = (("day", 86_400), ("hour", 3600), ("minute", 60))


def show(space: Workspace) -> None:
    """Draw the open study's name, the button for a new part, and the list."""

    def close() -> None:
        st.session_state[f"{space.kind}:Parts"] = False

    def begin() -> None:
        space.open(new_part(space.kind), None)
        close()

    row = st.container(horizontal=True, vertical_alignment="bottom", wrap=False, width=440)
    name = mirror(
        f"{space.kind}:name", space.study.title, lambda new: space.change({("title",): new})
    )
    row.text_input("Name of this study", max_chars=200, **name)
    row.button("New part", icon=":material/add:", key=f"{space.kind}:new", on_click=begin)
    with st.container(width=440, gap="xsmall"):
        listing(space.part, close)
        st.caption(
            "Every study that you change is kept in this browser alone. Save its file to keep it "
            "anywhere else."
        )


def listing(open_key: str | None = None, opened: Callable[[], object] = lambda: None) -> None:
    """Draw a row for each part. A click opens it, and leaves its kind of study under "go to"."""
    parts = PartList(storage())
    if fault := st.session_state.pop(_FAULT, ""):
        st.error(plain(fault))
    for part in parts.listed():
        row = st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall")
        when = "open now" if part.key == open_key else _age(part.saved)
        row.button(
            f"**{plain(part.name)}** :gray[{KINDS[part.kind].title}, {when}]",
            type="tertiary",
            key=f"open:{part.key}",
            on_click=partial(_open, part, opened),
        )
        row.space("stretch")
        remove = partial(_remove, parts, part)
        row.button("Remove", type="tertiary", key=f"remove:{part.key}", on_click=remove)
    if removed := st.session_state.get(_REMOVED):
        part, item = removed[-1]

        def put_back() -> None:
            parts.put(part.key, item)
            removed.pop()

        label = plain(f"Put back “{part.name}”")
        st.button(label, icon=":material/undo:", key="parts:put back", on_click=put_back)


def has_parts() -> bool:
    return bool(PartList(storage()).listed() or st.session_state.get(_REMOVED))


def _open(part: KeptPart, opened: Callable[[], object]) -> None:
    try:
        workspace(part.kind).open_part(part.key)
    except InputError as error:
        st.session_state[_FAULT] = f"“{part.name}” was not opened, and is still kept. {error}"
    else:
        st.session_state["go to"] = part.kind
        opened()


def _remove(parts: PartList, part: KeptPart) -> None:
    st.session_state.setdefault(_REMOVED, []).append((part, parts.item(part.key)))
    parts.put(part.key, {})
    workspace(part.kind).forget(part.key)


def _age(saved: float) -> str:
    """How long ago a part was saved. The server does not know the user's time zone."""
    seconds = time.time() - saved
    for unit, size in _AGES:
        if (count := int(seconds // size)) >= 1:
            return f"{count} {unit}{'s' if count > 1 else ''} ago"
    return "just now"

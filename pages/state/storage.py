"""The browser's own storage, which outlasts a reload and a restart of the server.

The server holds a copy for each session. The browser sends its items once, after the first page has
been drawn, and from then on the server sends each change.
"""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any
from uuid import uuid4

import streamlit as st

TAB = "tab:"
"""Items whose key starts with this belong to one tab, and go when it is closed."""
_RESEND_SECONDS = 3.0
"""A change is sent with every run for this long, since a newer run may cancel an unsent one."""
_SCRIPT = Path(__file__).with_suffix(".js").read_text("utf-8")


class Storage:
    """JSON objects by key. They come from the browser, so their readers must check them."""

    def __init__(self) -> None:
        self.items: dict[str, dict[str, Any]] = {}
        self.arrived = False
        """Whether the browser has sent its items. One that has none says so only if `awaited`."""
        self.awaited = False
        self.refused = False
        """Whether the browser has failed to store an item, because it is full or forbids it."""
        self._session = uuid4().hex
        self._unsent: dict[str, float | None] = {}

    def put(self, key: str, item: dict[str, Any] | None) -> None:
        """Store an item, or remove it with None."""
        if self.items.get(key) != item:
            self._unsent[key] = None
            self.items.pop(key, None)
            self.items |= {key: item} if item else {}

    def receive(self, texts: Any) -> None:
        """Take the browser's items, but for those that this session has changed since."""
        items, self._unsent = {}, self._recent()
        for key, text in texts.items() if isinstance(texts, dict) else ():
            try:
                item = json.loads(text)
            except (TypeError, ValueError, RecursionError):
                continue
            if isinstance(item, dict) and key not in self._unsent:
                items[key] = item
        self.items = items | {key: self.items[key] for key in self._unsent if key in self.items}
        self.arrived = True

    def _recent(self) -> dict[str, float | None]:
        """The changes that may not have reached the browser, each with the time of its last
        send.
        """
        now = time.monotonic()
        return {
            key: sent
            for key, sent in self._unsent.items()
            if sent is None or now - sent < _RESEND_SECONDS
        }

    def message(self) -> dict[str, Any]:
        """What the script in the browser needs from this run."""
        self._unsent = dict.fromkeys(self._recent(), time.monotonic())
        writes = {
            key: json.dumps(self.items[key], separators=(",", ":")) if key in self.items else None
            for key in self._unsent
        }
        state = {"arrived": self.arrived, "awaited": self.awaited, "refused": self.refused}
        return {"session": self._session, "writes": writes, **state}


def storage() -> Storage:
    if "storage" not in st.session_state:
        st.session_state["storage"] = Storage()
    held: Storage = st.session_state["storage"]
    return held


def exchange(on_arrival: Callable[[], object]) -> None:
    """Send this run's changes to the browser. `on_arrival` is called when its items first come."""
    held = storage()

    def stored() -> None:
        first = not held.arrived
        held.receive(st.session_state["browser"]["stored"])
        if first:
            on_arrival()

    def refused() -> None:
        held.refused = True

    mount = st.components.v2.component("gammalife_storage", js=_SCRIPT, isolate_styles=False)
    # Streamlit would import pandas, which is slow, to examine any data but bytes.
    message = json.dumps(held.message()).encode()
    mount(key="browser", data=message, on_stored_change=stored, on_refused_change=refused)

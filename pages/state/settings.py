"""The settings of the data pages and the names of their files, which survive a reload of the tab.

The files themselves are too large for the browser's storage, so a page asks for them again. Their
settings are keyed by their content, and so apply as soon as they are back.
"""

import datetime
from contextlib import suppress
from typing import Any

import streamlit as st

from .storage import TAB, storage

_KEY, _LASTING, _FIRST = f"{TAB}settings", "lasting keys", "first settings"


def lasting(key: str) -> dict[str, Any]:
    """The arguments for a widget that keeps its value on other pages, and after a reload."""
    st.session_state.setdefault(_LASTING, set()).add(key)
    return {"key": key, "persist_state": "session"}


def keep() -> None:
    """Store the settings, once they differ from those that the session began with."""
    state, values = st.session_state, {}
    for key in state.get(_LASTING, ()):
        with suppress(KeyError, TypeError):
            values[key] = _packed(state[key])
    first = state.setdefault(_FIRST, {})
    changed = [key for key, value in values.items() if first.setdefault(key, value) != value]
    if changed or storage().items.get(_KEY):
        storage().put(_KEY, values)


def restore() -> None:
    """Bring back the settings from before a reload."""
    for key, packed in storage().items.get(_KEY, {}).items():
        # A link has already chosen the kind of test.
        if key == "tests" and st.query_params:
            continue
        with suppress(TypeError, ValueError, RecursionError):
            st.session_state[lasting(key)["key"]] = _unpacked(packed)


def _packed(value: Any) -> Any:
    """A setting as JSON. Raises TypeError for any that cannot be brought back from that."""
    if isinstance(value, tuple):
        return {"tuple": [*map(_packed, value)]}
    if isinstance(value, list):
        return [*map(_packed, value)]
    if isinstance(value, datetime.date):
        return {"date": value.isoformat()}
    if value is None or isinstance(value, str | int | float):
        return value
    raise TypeError(type(value))


def _unpacked(value: Any) -> Any:
    match value:
        case {"tuple": list(members)}:
            return tuple(map(_unpacked, members))
        case {"date": str(day)}:
            return datetime.date.fromisoformat(day)
        case list():
            return [*map(_unpacked, value)]
    return value

"""Widgets that show a value which is kept elsewhere."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def mirror(key: str, value: Any, apply: Callable[[Any], object]) -> dict[str, Any]:
    """Keyword arguments that make a widget show `value`, and pass the user's edits to `apply`.

    The widget's state is assigned only when it differs from `value`.
    """
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: apply(st.session_state[key])}

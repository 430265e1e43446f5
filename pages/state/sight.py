"""Which of a page's views is in sight, and its place in the address."""

from collections.abc import Iterable
from dataclasses import dataclass

import streamlit as st

from core.files.links import VIEW


@dataclass
class Sight:
    view: str = ""
    """A view's key. It is empty for the page's first."""
    clicked: bool = False
    """The user has just chosen it, so the address bar is behind."""

    def choose(self, view: str) -> None:
        self.view, self.clicked = view, True

    def read(self, address: Iterable[tuple[str, str]]) -> None:
        if not self.clicked:
            self.view = dict(address).get(VIEW, "")[:40]

    def added_to(self, params: dict[str, str]) -> dict[str, str]:
        """It goes first, since a link is known to be whole by its end."""
        return {VIEW: self.view} | params if self.view and params else params


def sight(kind: str) -> Sight:
    kept: Sight = st.session_state.setdefault(f"sight:{kind}", Sight())
    return kept

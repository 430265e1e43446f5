"""The address bar, which always reproduces the study."""

import streamlit as st

from core.files import links
from core.schema.errors import InputError
from core.schema.limits import SERVER

from .workspace import Workspace


def pairs() -> list[tuple[str, str]]:
    return [(key, text) for key in st.query_params for text in st.query_params.get_all(key)]


def read(own: Workspace) -> None:
    """Open the address if it is new: a link, a reload or Back. A bare address keeps the study."""
    address = pairs()
    if not address or own.edited or sorted(address) == sorted(own.address):
        return
    try:
        opened = links.from_params(address, own.kind, SERVER)
    except InputError as error:
        own.link_faults = [f"The link could not be opened, so what you see is not its study. {error}"]
        return
    own.open(opened.current)
    own.baseline = opened.baseline
    if opened.problems:
        found = "\n".join(opened.problems[:10])
        own.link_faults = [f"Part of the link was bad, and the preset's values stand in for it.\n{found}"]


def params(own: Workspace) -> dict[str, str] | None:
    """None where the study is too long for a link."""
    found = links.to_params(own.based, own.baseline)
    return found if links.fits(found) else None


def write(own: Workspace) -> None:
    """A bad link stays in the bar until the first edit, so that a reload warns again."""
    wanted = params(own) or {links.TOO_LONG: "1"}
    if own.link_faults and not own.edited and pairs():
        own.address = pairs()
        return
    own.edited, own.address = False, list(wanted.items())
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)

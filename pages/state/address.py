"""Keeps the browser's address bar in step with the study, so that the address reproduces it."""

from collections.abc import Iterable

import streamlit as st

from core.files import links
from core.schema.errors import InputError

from .results import from_link
from .sight import sight
from .storage import storage
from .workspace import Workspace


def pairs() -> list[tuple[str, str]]:
    return [(key, text) for key in st.query_params for text in st.query_params.get_all(key)]


def of_study(address: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """The pairs of an address that describe the study, sorted and without the view's key."""
    return sorted(pair for pair in address if pair[0] != links.VIEW)


def read(space: Workspace) -> None:
    """Open the study in the address if the address is new: after a link, a reload or Back.

    An address with no parameters leaves the study and the view as they are.
    """
    address = pairs()
    if not address or space.edited or sorted(address) == sorted(space.address):
        return
    sight(space.kind).read(address)
    if of_study(address) in ([], of_study(space.address)):
        return
    if _opens_kept_part(space, dict(address).get(links.TOO_LONG, "")):
        return
    try:
        opened = from_link(address, space.kind)
    except InputError as error:
        space.link_faults = [
            f"The link could not be opened, so what you see is not its study. {error}"
        ]
        return
    space.open(opened.current, opened.baseline)
    space.edited, space.notice = False, ""
    if opened.problems:
        listed = "\n".join(opened.problems[:10])
        space.link_faults = [
            f"Part of the link was bad, and the preset's values stand in for it.\n{listed}"
        ]


def is_awaited(space: Workspace) -> bool:
    """Whether the address names a kept part, and the browser has yet to send its parts."""
    held = storage()
    if links.TOO_LONG in st.query_params and not (held.arrived or space.address or space.edited):
        held.awaited = True
    return held.awaited and not held.arrived


def _opens_kept_part(space: Workspace, key: str) -> bool:
    """Open the part that the address names in place of a long study, if this browser has it."""
    try:
        space.open_part(key)
    except InputError:
        return False
    return True


def params(space: Workspace) -> dict[str, str] | None:
    """The query parameters of the study and its view, or None if they are too long for a link."""
    held = space.remembered.get(("link",))
    if not held or held[0] is not space.study or held[1] is not space.baseline:
        study = links.to_params(space.based, space.baseline)
        held = space.study, space.baseline, study if links.fits(study) else None
        space.remembered["link",] = held
    return sight(space.kind).added_to(held[2]) if held[2] else None


def write(space: Workspace) -> None:
    """Write the study into the address bar.

    A bad link stays in the bar until the first edit, so that a reload warns again.
    """
    wanted = params(space) or sight(space.kind).added_to(
        {links.TOO_LONG: space.part or space.keep()}
    )
    sight(space.kind).clicked = False
    if space.link_faults and not space.edited and pairs():
        space.address = pairs()
        return
    space.edited, space.address = False, list(wanted.items())
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)

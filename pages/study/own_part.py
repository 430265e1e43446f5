"""Notices about the user's own data: the last send, placeholders, evidence and a change of unit."""

import streamlit as st

from core.files.links import Based
from core.measured.columns.unit_sizes import conversion
from core.schema.errors import InputError
from core.schema.findings import blocking, warnings_of
from core.schema.inputs import Entry
from core.schema.limits import LINK_BYTES
from core.schema.wording import plural, rounded, typed
from core.stats.random_input import Random
from core.studies.documents.input_rows import input_rows
from core.studies.documents.life_unit import converted, timed_inputs
from core.studies.study import unit_of
from pages.state import address
from pages.state.storage import storage
from pages.state.workspace import Workspace
from pages.widgets import display
from pages.widgets.random_widget import scatter_words
from pages.widgets.text import plain

from . import sharing


def _row() -> "st.delta_generator.DeltaGenerator":
    return st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall")


def last_action(space: Workspace) -> None:
    if space.notice:
        st.caption(plain(space.notice))


def not_in_address(space: Workspace) -> None:
    """Say so, and offer the file, if the address or the browser cannot hold the study."""
    too_long, refused = address.params(space) is None, storage().refused and space.is_changed
    if not (too_long or refused):
        return
    words = "This browser's storage is full or switched off, so your parts are not kept."
    if too_long:
        pinned = " with its baseline" if space.baseline else ""
        where = "and this browser cannot keep it" if refused else "so its address works only here"
        words = f"This study{pinned} is over the {LINK_BYTES // 1000} kB of a link, {where}."
    row = _row()
    row.warning(words, icon=":material/link_off:")
    with row.container(width=190):
        sharing.study_file(space.study, "beside the notice")


def _placeholder_words(space: Workspace, entry: Entry, text: str) -> str:
    """A placeholder's label. A choice or a scatter has its value too, since it is easily missed."""
    if isinstance(entry.value, Random) and not space.is_placeholder((*entry.path, "mean")):
        return f"{entry.label}: scatter {scatter_words(entry.value.model_dump())}"
    return f"{entry.label}: {text}" if isinstance(entry.value, str) else entry.label


def placeholders(space: Workspace) -> str:
    """List the placeholders beside a button that accepts them, and return the text shown."""
    if not (entries := space.study.placeholders):
        return ""
    texts = {row.path: row.text for row in input_rows(space.study)}
    labels = "; ".join(_placeholder_words(space, one, texts.get(one.path, "")) for one in entries)
    row = _row()
    row.markdown(f":orange-badge[Placeholders] :small[{plain(labels)}.]", width="stretch")
    told = (
        "Type your own values, or accept these as they are. The report then lists them as accepted."
    )
    row.button(
        "Accept placeholders",
        on_click=space.accept_placeholders,
        help=told,
        key=f"{space.kind}:accept",
    )
    return f"Placeholders {labels}. Accept placeholders"


def evidence(space: Workspace) -> None:
    """Show each file that inputs came from, with its findings."""
    for place, standing in enumerate(space.study.standing_evidence):
        source = standing.evidence
        st.markdown(f"**{plain(source.file)}** gave: {plain(standing.inputs)}")
        st.caption(plain(f"{source.reading} {source.use}"))
        display.warnings(warnings_of((*source.all_findings, *standing.edits)))
        if standing.edits or blocking(source.all_findings):
            told = "The inputs stay, as your own. The file's name and its findings leave the study."
            key = f"{space.kind}:evidence:{place}"
            st.button(
                "Remove this evidence",
                help=told,
                key=key,
                on_click=space.drop_evidence,
                args=(source.inputs,),
            )


def unit_offer(space: Workspace) -> None:
    """Ask whether to convert the inputs to a new unit of life. Until then the old unit stays."""
    old, new = unit_of(space.study), space.wanted_unit
    if not new or space.faults:
        return
    count = len(list(timed_inputs(space.study)))
    given = space.aside.conversions
    usual = given.get((old, new)) or conversion(old, new)
    # Ask for the factor that is a round number: hours in a year, and not years in an hour.
    inverse = bool(usual and usual < 1) or (usual is None and conversion(new, "year") == 1)
    small, large = (old, new) if inverse else (new, old)
    key = f"{space.kind}:conversion:{old}:{new}"

    def convert() -> None:
        each = st.session_state[key]
        factor = 1 / each if inverse else each
        try:
            study = converted(space.study, new, factor)
        except InputError as error:
            st.toast(plain(f"Nothing was converted. {error}"))
            return
        given[old, new], given[new, old] = factor, 1 / factor
        notice = (
            f"Converted {count} inputs to {plural(new)}, at {typed(each)} {plural(small)} in one "
            f"{large}."
        )
        space.replace(space.study, Based(study, space.preset), notice)

    def settle(unit: str | None) -> None:
        space.wanted_unit = None
        if unit:
            space.change({("unit",): unit})

    with st.container(border=True, gap="xsmall"):
        st.warning(
            plain(
                f"The study is still in {plural(old)}. Say what becomes of the {count} inputs that "
                f"depend on that unit, to change it to {plural(new)}."
            )
        )
        row = st.container(horizontal=True, vertical_alignment="bottom")
        each = row.number_input(
            plain(f"{plural(small).capitalize()} in one {large}"),
            min_value=1e-9,
            max_value=1e12,
            value=usual and rounded(1 / usual if inverse else usual, 10),
            format="%g",
            help="If one unit counts only the time in operation, give the time in operation.",
            key=key,
            width=220,
        )
        row.button(
            "Convert",
            type="primary",
            disabled=not each,
            on_click=convert,
            key=f"{space.kind}:convert",
        )
        row.button("Keep the numbers", on_click=settle, args=(new,), key=f"{space.kind}:rename")
        row.button("Cancel", on_click=settle, args=(None,), key=f"{space.kind}:same unit")

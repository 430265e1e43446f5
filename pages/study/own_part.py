"""Notices about the user's own data: the last send, placeholders, evidence and a change of unit."""

import streamlit as st

from core.files.links import Based
from core.measured.columns.unit_sizes import conversion
from core.schema.errors import InputError
from core.schema.findings import blocking, warnings_of
from core.schema.wording import plural, rounded, typed
from core.studies.documents.life_unit import converted, timed_inputs
from pages.state.workspace import Workspace
from pages.widgets import display
from pages.widgets.text import plain


def _row() -> "st.delta_generator.DeltaGenerator":
    return st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall")


def last_send(space: Workspace) -> None:
    if space.undo:
        row = _row()
        row.caption(plain(space.undo.notice))
        row.button(
            "Undo",
            type="tertiary",
            icon=":material/undo:",
            on_click=space.take_back,
            key=f"{space.kind}:undo",
        )


def placeholders(space: Workspace) -> str:
    """List the placeholders beside a button that accepts them, and return the text shown."""
    if not (labels := "; ".join(entry.label for entry in space.study.placeholders)):
        return ""
    row = _row()
    row.markdown(f":orange-badge[Placeholders] :small[{plain(labels)}.]", width="stretch")
    told = (
        "Type your own values, or accept these as they are. The report then lists them as assumed."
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
    """Offer to convert the inputs after the unit of life is renamed. Renaming converts nothing."""
    old, new = space.former_unit, str(space.value(("unit",)))
    if not old or space.faults or not (count := len(list(timed_inputs(space.study)))):
        return
    usual = conversion(old, new)
    # Ask for the factor that is a round number: hours in a year, and not years in an hour.
    inverse = bool(usual and usual < 1) or (usual is None and conversion(new, "year") == 1)
    small, large = (old, new) if inverse else (new, old)
    key = f"{space.kind}:conversion:{old}:{new}"

    def convert() -> None:
        each = st.session_state[key]
        try:
            study = converted(space.study, new, 1 / each if inverse else each)
        except InputError as error:
            st.toast(plain(f"Nothing was converted. {error}"))
            return
        space.change({("unit",): old})
        notice = (
            f"Converted {count} inputs to {plural(new)}, at {typed(each)} {plural(small)} in one "
            f"{large}."
        )
        space.replace(Based(study, space.preset), notice)

    with st.container(border=True, gap="xsmall"):
        st.warning(
            plain(
                f"So far the unit is only renamed: {count} inputs still hold their "
                f"numbers in {plural(old)}."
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
        row.button(
            "Keep the numbers", on_click=space.change, args=({},), key=f"{space.kind}:rename"
        )

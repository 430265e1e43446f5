"""The title of a study, and the ways to pin, share, save and open it."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core.files.presets import own_start, preset, preset_names, title_of
from core.files.study_file import from_yaml
from core.schema.errors import InputError
from core.schema.limits import SERVER
from core.studies.catalogue import FITS
from pages.state import address
from pages.state.results import from_file
from pages.state.workspace import Workspace, adopt
from pages.widgets.text import plain

from . import own_part, parts_menu, sharing


def preset_chooser(space: Workspace) -> None:
    key, changed = f"{space.kind}:preset", space.is_changed or bool(space.faults)

    def choose(name: str | None = None) -> None:
        space.open_preset(name or st.session_state[key])

    if st.session_state.get(key) != space.preset:
        st.session_state[key] = space.preset
    row = st.container(horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall")
    names = preset_names(space.kind)
    row.selectbox(
        "Preset",
        names,
        format_func=lambda name: preset(name).title,
        key=key,
        on_change=choose,
        filter_mode=None,
    )
    row.button(
        "Reset",
        disabled=not changed,
        on_click=choose,
        args=(space.preset,),
        key=f"{space.kind}:reset",
    )
    menu = row.popover("Parts", key=f"{space.kind}:Parts", on_change="rerun")
    if menu.open:
        with menu:
            parts_menu.show(space)


def heading(space: Workspace) -> None:
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    row.title(plain(title_of(space.study)), anchor=False)
    row.button(
        "Undo",
        icon=":material/undo:",
        type="tertiary",
        key=f"{space.kind}:undo",
        on_click=space.undo,
        disabled=not space.can_undo,
    )
    if space.can_redo:
        row.button(
            "Redo",
            icon=":material/redo:",
            type="tertiary",
            key=f"{space.kind}:redo",
            on_click=space.redo,
        )
    if not space.is_own_part:
        row.button(
            "My part",
            icon=":material/edit:",
            key=f"{space.kind}:own",
            help="Your own part, with nothing of this preset in it.",
            on_click=partial(space.open_preset, own_start(space.kind)),
        )
    row.button(
        "Unpin" if space.baseline else "Pin",
        icon=":material/keep:",
        key=f"{space.kind}:pin",
        help="A pinned study is the baseline: it stays on the charts, and the figures "
        "show the change from it.",
        on_click=partial(space.pin, not space.baseline),
        disabled=bool(space.faults),
    )
    views: list[tuple[str, str, Callable[[Workspace], None]]] = [
        ("Link", "link", _link),
        ("Files", "download", _files),
    ]
    if space.study.evidence:
        views.insert(0, ("Evidence", "fact_check", own_part.evidence))
    for label, icon, content in views:
        popover = row.popover(
            label, icon=f":material/{icon}:", key=f"{space.kind}:{label}", on_change="rerun"
        )
        if popover.open:
            with popover:
                if space.faults:
                    st.warning("An input is not valid yet, so this is the last valid study.")
                content(space)


def _link(space: Workspace) -> None:
    sharing.link(space.study, address.params(space))


def _files(space: Workspace) -> None:
    sharing.downloads(space.study, space.baseline.study if space.baseline else None)
    key = f"{space.kind}:upload:{space.loads}"
    st.file_uploader(
        "Open a study file",
        key=key,
        on_change=_open,
        args=(space, key),
        max_upload_size=SERVER.fit_bytes // 1_000_000,
        width=340,
    )
    if fault := st.session_state.get(f"{key}:fault"):
        st.error(plain(fault), width=340)


def _open(space: Workspace, key: str) -> None:
    """Open an uploaded study file on the page of its kind, or keep its error to show."""
    st.session_state[f"{key}:fault"] = None
    if file := st.session_state[key]:
        try:
            study = from_file(
                ("study", file.file_id),
                partial(from_yaml, file.getvalue(), SERVER),
                file.size,
                shown=False,
            )
        except InputError as error:
            st.session_state[f"{key}:fault"] = (
                f"{file.name} was not opened, and your study is unchanged.\n{error}"
            )
        else:
            st.session_state[f"{space.kind}:Files"] = False
            if study.study in FITS:
                st.session_state["fit to open"], st.session_state["go to"] = study, "test_results"
            else:
                st.session_state["go to"] = adopt(study).kind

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
from pages.state.workspace import Workspace, adopt
from pages.widgets.text import plain

from . import own_part, sharing


def preset_chooser(own: Workspace) -> None:
    key, changed = f"{own.kind}:preset", own.study != preset(own.preset) or bool(own.faults)

    def choose(name: str | None = None) -> None:
        _open_preset(own, name or st.session_state[key])

    if st.session_state.get(key) != own.preset:
        st.session_state[key] = own.preset
    row = st.container(horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall")
    names = preset_names(own.kind)
    row.selectbox(
        "Preset", names, format_func=lambda name: preset(name).title, key=key, on_change=choose, filter_mode=None
    )
    row.button("Reset", disabled=not changed, on_click=choose, args=(own.preset,), key=f"{own.kind}:reset")


def _open_preset(space: Workspace, name: str) -> None:
    space.open_preset(name)
    space.edited = True


def heading(own: Workspace) -> None:
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    row.title(plain(title_of(own.study)), anchor=False)
    if not own.is_own_part:
        row.button(
            "My part",
            icon=":material/edit:",
            key=f"{own.kind}:own",
            help="Your own part, with nothing of this example in it.",
            on_click=partial(_open_preset, own, own_start(own.kind)),
        )
    row.button(
        "Unpin" if own.baseline else "Pin",
        icon=":material/keep:",
        key=f"{own.kind}:pin",
        help="A pinned study is the baseline: it stays on the charts, and the figures show the change from it.",
        on_click=partial(pin, own, not own.baseline),
        disabled=bool(own.faults),
    )
    views: list[tuple[str, str, Callable[[Workspace], None]]] = [("Link", "link", _link), ("Files", "download", _files)]
    if own.study.evidence:
        views.insert(0, ("Evidence", "fact_check", own_part.evidence))
    for label, icon, content in views:
        popover = row.popover(label, icon=f":material/{icon}:", key=f"{own.kind}:{label}", on_change="rerun")
        if popover.open:
            with popover:
                if own.faults:
                    st.warning("An input is not valid yet, so this is the last valid study.")
                content(own)


def pin(own: Workspace, on: bool) -> None:
    own.baseline, own.edited = own.based if on else None, True


def _link(own: Workspace) -> None:
    sharing.link(own.study, address.params(own))


def _files(own: Workspace) -> None:
    sharing.downloads(own.study, own.baseline.study if own.baseline else None)
    key = f"{own.kind}:upload:{own.loads}"
    st.file_uploader(
        "Open a study file",
        key=key,
        on_change=_open,
        args=(own, key),
        max_upload_size=SERVER.fit_bytes // 1_000_000,
        width=340,
    )
    if fault := st.session_state.get(f"{key}:fault"):
        st.error(plain(fault), width=340)


def _open(own: Workspace, key: str) -> None:
    st.session_state[f"{key}:fault"] = None
    if file := st.session_state[key]:
        try:
            study = from_yaml(file.getvalue(), SERVER)
        except InputError as error:
            st.session_state[f"{key}:fault"] = f"{file.name} was not opened, and your study is unchanged.\n{error}"
        else:
            st.session_state[f"{own.kind}:Files"] = False
            if study.study in FITS:
                st.session_state["fit to open"], st.session_state["go to"] = study, "test_results"
            else:
                st.session_state["go to"] = adopt(study).kind

"""The widgets of a send: the choice of study, a preview of the changes, and the button."""

from collections.abc import Callable, Sequence

import streamlit as st

from core.files.links import Based
from core.files.presets import title_of
from core.measured.sends.handover import Handover, receive, replacements, switched_on
from core.schema.findings import finding, sentence
from core.schema.limits import SERVER
from core.schema.wording import first_few
from core.studies.documents.targets import Target
from pages.state.settings import lasting
from pages.state.workspace import new_part, send, workspace
from pages.widgets import display
from pages.widgets.text import plain

_NAMED = 4


def choose_place(key: str, targets: Sequence[Target]) -> tuple[Target, Based]:
    """Let the user choose the target input and the study to send to, by default their own part."""
    places = {target.key: target for target in targets}
    target = targets[0]
    if len(places) > 1:
        chosen = st.selectbox(
            "Use in a study",
            list(places),
            format_func=lambda place: places[place].label,
            filter_mode=None,
            **lasting(f"{key}:target"),
        )
        target = places[chosen]
    space, fresh = workspace(target.kind), new_part(target.kind)
    own = space.own_part
    studies = {"own": (title_of(own.study), own)}
    if own != fresh:
        studies["new"] = ("A new part", fresh)
    if not space.is_own_part:
        studies["open"] = (f"The open study: {title_of(space.study)}", space.based)
    offered = {space.parts.find(based.study) for _, based in studies.values()}
    others = {
        one.key: one.name for one in space.parts.listed(target.kind) if one.key not in offered
    }
    names = {key: name for key, (name, _) in studies.items()} | others
    landing = st.selectbox(
        "Into",
        list(names),
        format_func=names.__getitem__,
        filter_mode=None,
        key=f"{key}:landing",
    )
    return target, space.parts.open(landing)[0] if landing in others else studies[landing][1]


def send_button(
    key: str, label: str, base: Based, make: Callable[[], Handover], ready: bool = True
) -> None:
    """Draw the button that sends data into `base`, with warnings and a preview of the changes.

    `make` builds what is sent. The preview comes from the same study that the click opens. The
    button is disabled unless `ready`.
    """
    if not ready:
        st.button(
            label,
            type="primary",
            width="stretch",
            disabled=True,
            help="Fill in what is missing first.",
            key=f"{key}:send",
        )
        return
    handover = make()
    study = receive(base.study, handover, SERVER)
    changes = replacements(base.study, study)
    notes = list(handover.notes)
    if added := switched_on(base.study, handover):
        notes.insert(0, finding("send.switches_on", groups=first_few(added, _NAMED)))
    if lost := [change.label for change in changes if change.precious]:
        notes.insert(0, finding("send.replaces", inputs=first_few(lost, _NAMED)))
    if notes:
        st.warning(plain(" ".join(map(sentence, notes))))
    clicked = st.button(label, type="primary", width="stretch", key=f"{key}:send")
    noun = "input" if len(changes) == 1 else "inputs"
    with st.popover(f"What changes: {len(changes)} {noun}", width="stretch"):
        display.table(
            ("Input", "Now", "After"),
            [(one.label, one.old or "none", one.new or "none") for one in changes],
        )
        st.caption("Nothing else is touched, and the study's page has an Undo.")
    if clicked:
        files = ", ".join(dict.fromkeys(source.file for source in handover.evidence))
        fresh = [one for one in study.standing_evidence if one not in base.study.standing_evidence]
        labels = dict.fromkeys(entry.about.label for one in fresh for entry in one.entries)
        given = _listed(list(labels)) or "nothing new"
        send(
            base.study,
            Based(study, base.preset),
            " ".join([f"From {files}: {given}.", *map(sentence, handover.notes)]),
        )


def _listed(labels: Sequence[str]) -> str:
    more = f"; and {len(labels) - _NAMED} more" if len(labels) > _NAMED else ""
    return "; ".join(labels[:_NAMED]) + more

"""One user's study of one kind: what was typed, the last legal study, and the baseline."""

import copy
from collections.abc import Mapping
from typing import Any, NoReturn

import streamlit as st

from core.files.links import Based, nearest_preset
from core.files.presets import preset
from core.schema.errors import InputError, KeyPath
from core.schema.limits import SERVER
from core.studies.catalogue import KINDS, validate
from core.studies.document import parse_path, put, to_document, value_at, with_provenance
from core.studies.study import Study


class Workspace:
    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.baseline: Based | None = None
        self.loads = 0
        """Counts the studies opened, so that widgets with a state of their own start afresh."""
        self.edited = False
        """A widget has changed the study in this run, so the address bar is behind."""
        self.address: list[tuple[str, str]] = []
        self.open_preset(KINDS[kind].first_preset)

    def open_preset(self, name: str) -> None:
        self.open(Based(preset(name), name))

    def open(self, based: Based) -> None:
        self.study, self.preset = based
        self.origin, self.draft = to_document(self.study), to_document(self.study)
        if self.draft == with_provenance(self.draft, own := to_document(preset(self.preset))):
            self.origin = own  # so that an input which is set back regains its mark
        self.problems: dict[KeyPath, str] = {}
        self.unread: dict[KeyPath, str] = {}
        """Why the text in a table or a list is no value yet."""
        self.notices: list[str] = []
        self.link_faults: list[str] = []
        self.remembered: dict[KeyPath, Any] = {}
        self.loads += 1

    @property
    def based(self) -> Based:
        return Based(self.study, self.preset)

    def value(self, path: KeyPath) -> Any:
        return value_at(self.draft, path)

    def change(self, changes: Mapping[KeyPath, Any]) -> None:
        """Keep the changes, legal or not. What is removed is remembered, in case it is switched on again."""
        self.edited = True
        for path, value in changes.items():
            if value is None and self.value(path) is not None:
                self.remembered[path] = copy.deepcopy(self.value(path))
            self.unread = {place: text for place, text in self.unread.items() if place[: len(path)] != path}
        for path, value in changes.items():
            put(self.draft, path, value)
        try:
            self.study = validate(with_provenance(self.draft, self.origin), SERVER)
        except InputError as error:
            self.problems = error.problems
            if list(error.problems) == [("report", "curve")]:  # the headline's curve has just been removed
                self.change({("report", "curve"): None})
        else:
            self.draft, self.problems = to_document(self.study), {}

    @property
    def faults(self) -> dict[KeyPath, str]:
        return self.problems | self.unread


def workspace(kind: str) -> Workspace:
    key = f"workspace:{kind}"
    if key not in st.session_state:
        st.session_state[key] = Workspace(kind)
    found: Workspace = st.session_state[key]
    return found


def current(kind: str) -> Study:
    """The user's last legal study of a kind."""
    return workspace(kind).study


def send(kind: str, changes: Mapping[str, Any], note: str, start: str | None = None) -> NoReturn:
    """Change the user's study of a kind, or the preset `start`, and go to its page. Not for use in a callback.

    Raises InputError, and changes nothing, if the study would be illegal.
    """
    own = workspace(kind)
    origin = to_document(preset(start) if start else own.study)
    document = copy.deepcopy(origin)
    for dotted, value in changes.items():
        put(document, parse_path(document, dotted), value)
    if "report.curve" not in changes and {"regimes", "inspection", "correlation"} & set(changes):
        put(document, ("report", "curve"), None)
    own.open(Based(validate(with_provenance(document, origin), SERVER), start or own.preset))
    own.notices = [note]
    st.switch_page(f"{kind}.py")


def adopt(study: Study) -> Workspace:
    """Open a study in the workspace of its kind."""
    own = workspace(study.study)
    own.open(nearest_preset(study))
    own.edited = True
    return own

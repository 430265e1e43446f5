"""One user's study of one kind: what was typed, the last valid study, and the baseline."""

import copy
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, NoReturn

import streamlit as st

from core.files.links import Based, nearest_preset
from core.files.presets import own_start, preset
from core.schema.errors import InputError, KeyPath
from core.schema.fields import shapes_along
from core.schema.findings import Finding
from core.schema.limits import SERVER
from core.studies.catalogue import KINDS, validate
from core.studies.documents import marks
from core.studies.documents.document import (
    is_named,
    put,
    to_document,
    value_at,
    with_live_evidence,
    with_provenance,
)
from core.studies.study import Study


class Undo(NamedTuple):
    """A notice of what a send or a change of unit did, and the studies as they were before it."""

    notice: str
    before: Based
    put_aside: Based | None


class Workspace:
    """The study that one user has open on a page.

    `draft` is the document as typed, which may be invalid, and `study` is the last valid study.
    `origin` is the document against which edits are detected, with its marks of provenance.
    `problems` holds the draft's errors by path. `remembered` holds the values of inputs that were
    switched off, and any state that widgets keep until another study is opened.
    """

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.baseline: Based | None = None
        self.loads = 0
        """The number of studies opened. Widgets put it in their keys to start afresh with each."""
        self.edited = False
        """Whether a widget has changed the study, so that the address bar is out of date."""
        self.address: list[tuple[str, str]] = []
        self.preset = ""
        self.findings: tuple[Finding, ...] = ()
        """The findings of the last result that was shown."""
        self.put_aside: Based | None = None
        """The user's own part, while another study is open."""
        self.open_preset(KINDS[kind].first_preset)

    def open_preset(self, name: str) -> None:
        """Open a preset. A user who returns to their own part finds it as they left it."""
        returning = name == own_start(self.kind) != self.preset
        self.open(self.own_part if returning else Based(preset(name), name))

    def open(self, based: Based) -> None:
        """Open a study in place of the present one, which is put aside if it is the user's own."""
        if self.is_own_part:
            self.put_aside = self.based
        self._hold(based.study)
        self.preset = based.preset
        self.origin, self.draft = to_document(self.study), to_document(self.study)
        if self.draft == with_provenance(self.draft, start := to_document(preset(self.preset))):
            # Compare edits with the preset, so that an input that is set back regains its mark.
            self.origin = marks.with_evidence(start, self.draft.get("evidence", []))
        self.problems: dict[KeyPath, str] = {}
        self.unread: dict[KeyPath, str] = {}
        """The error of each table or list whose text could not be read as numbers."""
        self.undo: Undo | None = None
        self.former_unit: str | None = None
        """The unit of life before it was renamed. It is kept until the next other change."""
        self.link_faults: list[str] = []
        self.remembered: dict[KeyPath, Any] = {}
        self.loads += 1

    def replace(self, based: Based, notice: str) -> None:
        """Open another study in a way that can be undone."""
        undo = Undo(notice, self.based, self.put_aside)
        self.open(based)
        self.undo, self.edited = undo, True

    def take_back(self) -> None:
        """Undo the last `replace`."""
        if undo := self.undo:
            self.open(undo.before)
            self.put_aside, self.edited = undo.put_aside, True

    @property
    def based(self) -> Based:
        return Based(self.study, self.preset)

    @property
    def is_own_part(self) -> bool:
        return self.preset == own_start(self.kind)

    @property
    def own_part(self) -> Based:
        return self.based if self.is_own_part else self.put_aside or new_part(self.kind)

    def value(self, path: KeyPath) -> Any:
        return value_at(self.draft, path)

    def change(self, changes: Mapping[KeyPath, Any]) -> None:
        """Write the changes into the draft, valid or not, and update the study if it is valid.

        A value of None removes an input. Its old value is remembered, in case it is switched on
        again.
        """
        self.edited, self.undo = True, None
        unit = self.former_unit or self.value(("unit",))
        self.former_unit = unit if changes.get(("unit",), unit) != unit else None
        for path, value in changes.items():
            self._mark(path, value)
            if value is None and self.value(path) is not None:
                self.remembered[path] = copy.deepcopy(self.value(path))
            self.unread = {
                place: text for place, text in self.unread.items() if place[: len(path)] != path
            }
        for path, value in changes.items():
            put(self.draft, path, value)
        try:
            document = with_live_evidence(with_provenance(self.draft, self.origin), self.origin)
            self._hold(validate(document, SERVER))
        except InputError as error:
            self.problems = error.problems
            if list(error.problems) == [("report", "curve")]:
                # The life curve that the headlines were read from has just been removed.
                self.change({("report", "curve"): None})
        else:
            self.draft, self.problems = to_document(self.study), {}

    def mark_placeholder(self, path: KeyPath) -> None:
        """Mark as a placeholder a value that the page had to choose for the user."""
        origin, dotted = copy.deepcopy(self.origin), [".".join(path)]
        put(origin, path, self.value(path))
        self.origin = marks.marked(marks.unmarked(origin, dotted), marks.PLACEHOLDER, dotted)
        self.change({})

    def accept_placeholders(self) -> None:
        self.origin = marks.accepted(self.origin, map(".".join, self.placeholders))
        self.change({})

    def drop_evidence(self, paths: Mapping[str, str]) -> None:
        """Remove the evidence that gave these inputs, which then count as the user's own."""
        kept = [
            source
            for source in self.origin.get("evidence", ())
            if not paths.items() & source["inputs"].items()
        ]
        self.origin = marks.with_evidence(self.origin, kept)
        self.change({})

    @property
    def faults(self) -> dict[KeyPath, str]:
        """Every error that keeps the typed inputs from being a valid study, by path."""
        return self.problems | self.unread

    def _hold(self, study: Study) -> None:
        self.study, self.placeholders = study, {entry.path for entry in study.placeholders}

    def _mark(self, path: KeyPath, value: Any) -> None:
        """Update the marks of provenance for one change.

        A renamed entry keeps its marks, and a typed value stops being a placeholder. An example
        value that enters the user's own part becomes a placeholder.
        """
        old = self.value(path)
        if isinstance(old, dict) and isinstance(value, dict):
            if is_named(self.kind, path) and list(old.values()) == list(value.values()):
                for before, after in zip(old, value, strict=True):
                    self.origin = marks.renamed(self.origin, path, before, after)
                return
        elif old is not None and value is not None:
            self.origin = marks.unmarked(self.origin, [".".join(path)], marks.PLACEHOLDER)
        for place, example in self._examples(path, value) if self.is_own_part else ():
            self.origin = marks.with_example(self.origin, place, example)

    def _examples(self, path: KeyPath, value: Any) -> Iterator[tuple[KeyPath, Any]]:
        """Yield the path and value of each new input that holds only its field's example."""
        for prefix, _, shape in shapes_along(type(self.study), path):
            if (*prefix, shape.name) == path and value is not None:
                members = (
                    {(*path, name): item for name, item in value.items()}
                    if shape.named
                    else {path: value}
                )
                for place, item in members.items():
                    if item == shape.about.example and self.value(place) is None:
                        yield place, item


def workspace(kind: str) -> Workspace:
    """This user's workspace for a kind of study, created on first use."""
    key = f"workspace:{kind}"
    if key not in st.session_state:
        st.session_state[key] = Workspace(kind)
    space: Workspace = st.session_state[key]
    return space


def new_part(kind: str) -> Based:
    return Based(preset(own_start(kind)), own_start(kind))


def send(based: Based, notice: str) -> NoReturn:
    """Open a study that has received data, and go to its page. Not for use in a callback."""
    workspace(based.study.study).replace(based, notice)
    st.switch_page(f"{based.study.study}.py")


def adopt(study: Study) -> Workspace:
    """Open a study in the workspace of its kind."""
    space = workspace(study.study)
    space.open(nearest_preset(study))
    space.edited = True
    return space

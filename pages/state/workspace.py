"""One user's open study of one kind, with its baseline and its history."""

from collections import deque
from collections.abc import Collection, Mapping
from functools import cache
from typing import Any, NamedTuple, NoReturn

import streamlit as st

from core.files.links import Based, nearest_preset
from core.files.presets import own_start, preset, title_of
from core.schema.errors import InputError, KeyPath
from core.schema.evidence import overlap
from core.schema.findings import Finding
from core.studies.catalogue import KINDS
from core.studies.documents.document import Document, value_at
from core.studies.documents.examples import with_open_questions
from core.studies.study import Study, unit_of

from .aside import Aside
from .draft import Changes, Draft
from .parts import PartList
from .storage import Storage, storage

_MOST_UNDONE = 100


class _State(NamedTuple):
    """All that Undo puts back."""

    typed: Draft
    preset: str
    baseline: Based | None
    part: str | None
    """The key under which the browser keeps the study, once it has been changed."""


class _Step(NamedTuple):
    before: _State
    overwritten: tuple[str, dict[str, Any]] | None = None
    """Another kept part that the step changed, as it was stored before."""


class Workspace:
    """The study that one user has open on a page.

    Every action goes through `_take`, which makes it a step for Undo and saves its result in the
    browser. `remembered` holds any state that widgets keep until another study is opened.
    """

    def __init__(self, kind: str, parts: PartList | None = None) -> None:
        self.kind, self.parts = kind, parts or PartList(Storage())
        first = start_of(KINDS[kind].first_preset)
        self._state = _State(Draft.of(first.study, first.study), first.preset, None, None)
        self._done: deque[_Step] = deque(maxlen=_MOST_UNDONE)
        self._undone: list[_State] = []
        self.loads = 0
        """The number of studies opened. Widgets put it in their keys to start afresh with each."""
        self.edited = False
        """Whether a widget has changed the study, so that the address bar is out of date."""
        self.address: list[tuple[str, str]] = []
        self.findings: tuple[Finding, ...] = ()
        """The findings of the last result that was shown."""
        self.notice = ""
        """What the last action did beyond the obvious."""
        self.unread: dict[KeyPath, str] = {}
        """The error of each table or list whose text could not be read as numbers."""
        self.wanted_unit: str | None = None
        """A new unit of life, until the user says whether to convert the inputs to it."""
        self._aside: Aside | None = None
        self.boxes: dict[KeyPath, tuple[int, float | None]] = {}
        """For each number box, how often it has been made anew, and the value that it shows."""
        self._start_afresh()

    @property
    def draft(self) -> Document:
        """The inputs as they were typed, which may be invalid."""
        return self._state.typed.document

    @property
    def study(self) -> Study:
        """The last valid study."""
        return self._state.typed.study

    @property
    def preset(self) -> str:
        return self._state.preset

    @property
    def baseline(self) -> Based | None:
        return self._state.baseline

    @property
    def based(self) -> Based:
        return Based(self.study, self.preset)

    @property
    def part(self) -> str | None:
        """The key of the open study in the list of parts, if it is there."""
        return self._state.part or self.parts.find(self.study)

    @property
    def aside(self) -> Aside:
        """What choices have put aside in this part, also before a reload."""
        if self._aside is None:
            item = self.parts.item(self.part or "")
            self._aside = Aside.from_json(item.get("aside"))
            typed = self._state.typed.recalling(item.get("examples"))
            self._state = self._state._replace(typed=typed)
        return self._aside

    @property
    def is_own_part(self) -> bool:
        return self.preset == own_start(self.kind)

    @property
    def is_changed(self) -> bool:
        """Whether the study differs from the preset that it started from."""
        return self.study not in (start_of(self.preset).study, preset(self.preset))

    @property
    def own_part(self) -> Based:
        """The user's own part: the open one, or else the latest that is kept, or else a new one."""
        if self.is_own_part:
            return self.based
        for kept in (one for one in self.parts.listed(self.kind) if one.own):
            try:
                return self.parts.open(kept.key)[0]
            except InputError:
                continue  # The list of parts says why, if the user asks for this one.
        return new_part(self.kind)

    @property
    def faults(self) -> dict[KeyPath, str]:
        """Every error that keeps the typed inputs from being a valid study, by path."""
        return {**self._state.typed.problems, **self.unread}

    def value(self, path: KeyPath) -> Any:
        return value_at(self.draft, path)

    def is_placeholder(self, path: KeyPath) -> bool:
        """Whether the value at `path`, or any within it, is neither typed nor accepted."""
        dotted = ".".join(path)
        return any(overlap(dotted, one) for one in self._state.typed.waiting)

    def change(self, changes: Changes) -> None:
        """Take values that the user has entered, valid or not. None removes an input."""
        self._edit(changes, self._typed.typed(changes, own=self.is_own_part))

    def rearrange(
        self, changes: Changes, examples: Collection[KeyPath] = (), chosen: Changes | None = None
    ) -> None:
        """Take the changes that follow from a choice, which confirm no placeholder.

        The values at the paths in `examples` become placeholders. `chosen` holds any values that
        the user did enter.
        """
        draft = self._typed.typed(chosen or {}, own=self.is_own_part)
        self._edit({**(chosen or {}), **changes}, draft.moved(changes, examples))

    def rename(self, path: KeyPath, old: str, new: str) -> None:
        self._edit({}, self._typed.renamed(path, old, new))

    def accept_placeholders(self) -> None:
        self._edit({}, self._typed.accepted())

    def drop_evidence(self, inputs: Mapping[str, str]) -> None:
        self._edit({}, self._typed.without_evidence(inputs))

    def pin(self, on: bool) -> None:
        self._take(self._state._replace(baseline=self.based if on else None))

    def open_preset(self, name: str) -> None:
        """Open a preset. A user who returns to their own part finds it as they left it."""
        returning = name == own_start(self.kind) != self.preset
        self.open(self.own_part if returning else start_of(name), self.baseline)

    def open_part(self, key: str) -> None:
        """Open a kept part. Raises InputError if it cannot be read."""
        self.open(*self.parts.open(key))
        self._tie_to(key)

    def open(self, based: Based, baseline: Based | None) -> None:
        """Open a study in place of the present one, which stays in the list of parts."""
        left = title_of(self.study) if self.is_changed else ""
        if left and not self.part:
            self.keep()
        # The browser's Back button reopens an earlier state of the same part.
        states = (self._state, *(step.before for step in reversed(self._done)))
        part = next((one.part for one in states if one.typed.study == based.study), None)
        draft = Draft.of(based.study, start_of(based.preset).study)
        same = part is not None and part == self._state.part
        if same:
            draft = draft.recalling(self._typed.examples)
        self._take(_State(draft, based.preset, baseline, part), keep=same)
        if not same:
            self._aside = None
        self._start_afresh()
        if left and not same:
            self.notice = f"“{left}” is kept under Parts."

    def replace(self, base: Study, based: Based, notice: str) -> None:
        """Open `based` as the next state of the study `base`, which need not be the open one."""
        part = self.part if base == self.study else self.parts.find(base)
        if self.is_changed and not self.part:
            self.keep()
            part = self.part if base == self.study else part
        other = (part, self.parts.item(part)) if part and part != self.part else None
        draft = Draft.of(based.study, start_of(based.preset).study)
        if base == self.study:
            draft = draft.recalling(self._typed.examples)
        else:
            item = self.parts.item(part or "")
            self._aside, draft = (
                Aside.from_json(item.get("aside")),
                draft.recalling(item.get("examples")),
            )
            self.parts.take_over(part or "")
        self._take(_State(draft, based.preset, self.baseline, part), overwritten=other, find=False)
        self._start_afresh()
        self.notice = f"{notice} {self.notice}".strip()

    def recognise_part(self) -> None:
        """Tie a study that came from the address to its kept part, once the browser has sent that.

        The two are matched by their inputs, which no longer agree once another tab edits the part.
        """
        if not self._state.part and (key := self.parts.find(self.study)):
            self._tie_to(key)
            _ = self.aside  # Read it now, before another tab can change it.

    def _tie_to(self, key: str) -> None:
        """Let the next changes continue the kept part `key`, as it is stored now."""
        self._state, self._aside = self._state._replace(part=key), None
        self.parts.take_over(key)

    def keep(self) -> str:
        """Save the open study in the browser, and return its key there."""
        study, start = self.study, preset(self.preset)
        tried = not (self.is_own_part or study.evidence) and study.title == start.title
        key, aside = self._state.part, self.aside.to_json()
        if key and self.parts.changed_elsewhere(key):
            key = None
            self.notice = "Another tab has changed this part, so this version is kept beside it."
        notes = {"tried": tried, "aside": aside, "examples": self._state.typed.hidden_examples}
        part = self.parts.keep(key, self.based, self.baseline, **notes)
        self._state = self._state._replace(part=part)
        return part

    def forget(self, key: str) -> None:
        """Take note that a part has left the list, so that the open study does not return to it."""
        if self._state.part == key:
            self._state = self._state._replace(part=None)

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def undo(self) -> None:
        if self._done:
            before, overwritten = self._done.pop()
            self._undone.append(self._state)
            self._go_to(before)
            if overwritten:
                self.parts.put(*overwritten)

    def redo(self) -> None:
        if self._undone:
            self._done.append(_Step(self._state))
            self._go_to(self._undone.pop())

    @property
    def _typed(self) -> Draft:
        """The draft that an edit starts from, which knows the placeholders that are put aside."""
        _ = self.aside
        return self._state.typed

    def _go_to(self, state: _State) -> None:
        another = (state.part, state.preset) != (self._state.part, self.preset)
        self._state, self.edited, self.notice = state, True, ""
        if another:
            self._aside = None
            self._start_afresh()
        self._drop_unfinished()
        if state.part:
            self.keep()

    def _edit(self, changes: Changes, draft: Draft) -> None:
        for path, value in changes.items():
            if value is None and self.value(path) is not None:
                self.aside.put(path, self.value(path), unit_of(self.study))
            self.unread = {
                place: text for place, text in self.unread.items() if place[: len(path)] != path
            }
        self._take(self._state._replace(typed=draft))

    def _take(
        self,
        state: _State,
        *,
        keep: bool = True,
        find: bool = True,
        overwritten: tuple[str, dict[str, Any]] | None = None,
    ) -> None:
        """Make `state` the present one. With `find`, it continues the open part."""
        self.edited, self.notice = True, ""
        if keep and find and state.part is None:
            self._state = self._state._replace(part=self.part)
            state = state._replace(part=self._state.part)
            self.parts.take_over(state.part or "")
        if state == self._state:
            return
        self._done.append(_Step(self._state, overwritten))
        self._state, self._undone = state, []
        if keep and (self.is_changed or state.part):
            self.keep()

    def _drop_unfinished(self) -> None:
        self.unread, self.wanted_unit = {}, None

    def _start_afresh(self) -> None:
        self._drop_unfinished()
        self.link_faults: list[str] = []
        self.remembered: dict[KeyPath, Any] = {}
        self.loads += 1


def workspace(kind: str) -> Workspace:
    """This user's workspace for a kind of study, created on first use."""
    key = f"workspace:{kind}"
    if key not in st.session_state:
        st.session_state[key] = Workspace(kind, PartList(storage()))
    space: Workspace = st.session_state[key]
    return space


@cache
def start_of(name: str) -> Based:
    """A preset as the dashboard opens it. My part also asks for what its preset only assumes."""
    study = preset(name)
    return Based(with_open_questions(study) if name == own_start(study.study) else study, name)


def new_part(kind: str) -> Based:
    return start_of(own_start(kind))


def send(base: Study, based: Based, notice: str) -> NoReturn:
    """Open `based`, which is `base` with data, and go to its page. Not for use in a callback."""
    workspace(base.study).replace(base, based, notice)
    st.switch_page(f"{base.study}.py")


def adopt(study: Study) -> Workspace:
    """Open a study in the workspace of its kind."""
    space = workspace(study.study)
    space.open(nearest_preset(study), space.baseline)
    return space

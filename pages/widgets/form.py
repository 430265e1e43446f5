"""A study's inputs as widgets, made from their declarations."""

from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from functools import partial
from typing import Any

import streamlit as st

from core.schema.alternatives import Alternatives, Presence
from core.schema.errors import KeyPath
from core.schema.fields import shapes, shapes_along
from core.schema.inputs import Inputs, walk
from core.schema.wording import uncapital
from core.studies.catalogue import model_of
from core.studies.documents.examples import not_given
from pages.state.workspace import Workspace

from . import widgets
from .beside import Beside
from .choosing import Choosing
from .random_widget import random_input
from .table_widget import table
from .text import plain
from .widgets import Field

_PLAIN = {
    "number": widgets.number,
    "whole": widgets.number,
    "text": widgets.text,
    "numbers": widgets.numbers,
}
_ELSEWHERE = (("report", "curve"),)


class Form:
    """The inputs of a study in the sidebar.

    `first` holds patterns, such as `regimes.*`, of the paths that are always in view. The folding
    sections hold all other inputs.
    """

    def __init__(self, space: Workspace, first: Sequence[str]) -> None:
        self.space, self.model = space, model_of(space.kind)
        self.beside = Beside(space.findings)
        entries = () if space.faults else walk(space.study)
        groups: dict[KeyPath, Inputs] = {} if space.faults else {(): space.study}
        groups |= {one.path: one.value for one in entries if isinstance(one.value, Inputs)}
        self._asides = {
            ".".join((*path, name)): words
            for path, group in groups.items()
            for name, words in group.asides().items()
        }
        self._not_given = list(not_given(space.study)) if space.is_own_part else []
        fields = list(self._leaves(self.model, (), ()))
        self.first = {
            field.path: field
            for pattern in first
            for field in fields
            if fnmatchcase(".".join(field.path), pattern)
        }

    def show_first(self) -> None:
        for field in self.first.values():
            if field.shape.kind == "group":
                self._switch(field)
                self.beside.reserve(field.path, within=False)
            else:
                self._input(field, [*shapes_along(self.model, field.path)][-1][1])

    def show_sections(self, sections: Mapping[str, Sequence[str]]) -> None:
        """Draw the folding sections, given as the names of top-level inputs under each title."""
        # A table is too large to be always in view, so its section opens by itself, once, if the
        # operating conditions still hold placeholders.
        tables = {
            entry.path[0] for entry in self.space.study.placeholders if "conditions" in entry.path
        }
        switched_off = {path for path, field in self.first.items() if field.value is None}
        for title, names in sections.items():
            if all((name,) in switched_off for name in names):
                continue
            faulty = any(
                path and path[0] in names and not self._in_view(path) for path in self.space.faults
            )
            key = f"{self.space.kind}:section:{title}"
            icon = ":material/error:" if faulty else self.beside.icon(names)
            if tables.intersection(names) and self.space.remembered.get(("opened", title)) is None:
                st.session_state[key] = self.space.remembered["opened", title] = True
            label = title + self._left_standing(names)
            if self.space.remembered.get(("look", title)) != (icon, label):
                # Streamlit takes a section with a new icon or label for a new widget, which would
                # start closed and hide the input that the user is correcting.
                st.session_state[key] = st.session_state.get(key, False)
                self.space.remembered["look", title] = icon, label
            if (section := st.expander(label, key=key, on_change="rerun", icon=icon)).open:
                with section:
                    self._group(self.model, (), names)

    def _left_standing(self, names: Sequence[str]) -> str:
        """Small print for a section's title: the inputs there that the user did not give."""
        hidden = [
            one for one in self._not_given if one.path[0] in names and one.path not in self.first
        ]
        lines = {
            "Assumed": [f"{uncapital(one.label)} = {one.text}" for one in hidden if one.text],
            "Off": [uncapital(one.label) for one in hidden if not one.text],
        }
        said = (
            f"{lead}: {'; '.join(dict.fromkeys(words))}." for lead, words in lines.items() if words
        )
        return f" :gray[:small[{plain(told)}]]" if (told := " ".join(said)) else ""

    def _in_view(self, path: KeyPath) -> bool:
        return any(
            path[: len(shown)] == shown
            for shown, field in self.first.items()
            if field.shape.kind != "group"
        )

    def _presence(self, model: type[Inputs], path: KeyPath) -> Presence:
        return Presence(model.alternatives, lambda name: self.space.value((*path, name)))

    def _leaves(
        self, model: type[Inputs], path: KeyPath, context: tuple[str, ...]
    ) -> Iterator[Field]:
        """Yield each input in use under `path`, and a field for each optional group's switch."""
        presence = self._presence(model, path)
        for name, shape in shapes(model).items():
            value = self.space.value((*path, name))
            if shape.kind == "group" and shape.optional:
                yield Field(self.space, (*path, name), shape)  # stands for its switch
            if value is None or not presence.applies(name):
                continue
            for key in value if shape.named else [""]:
                named = (key,) if key else ()
                field = Field(self.space, (*path, name, *named), shape, context + named)
                if shape.kind == "group" and shape.model:
                    inner = (*field.context, name) if shape.about.qualifies else field.context
                    yield from self._leaves(shape.model, field.path, inner)
                else:
                    yield field

    def _group(self, model: type[Inputs], path: KeyPath, names: Sequence[str] = ()) -> None:
        """Draw the inputs of the group at `path`: all of them, or only those in `names`."""
        known, presence = shapes(model), self._presence(model, path)
        # These keys come and go with the chosen way, and so have no switch of their own.
        with_a_way = {
            name for choice in presence.ways for name in choice.marks if not choice.optional
        }
        with_a_way |= {name for name, choice, _ in presence.needed() if not choice.optional}
        radios = {
            next(name for name in names or known if name in choice.marks): choice
            for choice in presence.ways
            if not (choice.key or choice.optional or choice.set_by)
            and any(name in choice.marks for name in names or known)
        }
        for name in [
            name for name in names or known if name in known and (*path, name) not in _ELSEWHERE
        ]:
            field = Field(self.space, (*path, name), known[name])
            if name in radios:
                self._way(field, model, radios[name])
            if not presence.applies(name):
                continue
            switched_above = field.shape.kind == "group" and field.path in self.first
            if field.shape.optional and not (name in with_a_way or switched_above):
                self._switch(field)
            if field.value is None or field.shape.kind == "group":
                self.beside.reserve(field.path, within=False)
            if field.shape.named and field.value is not None:
                self._entries(field)
            elif field.shape.kind == "group" and field.shape.model and field.value is not None:
                in_view = all(
                    leaf.path in self.first
                    for leaf in self._leaves(field.shape.model, field.path, ())
                )
                if not (field.shape.optional or len(names) == 1 or in_view):
                    st.markdown(f"**{field.label}**")
                self._group(field.shape.model, field.path)
                widgets.faults(field, within=False)
            elif field.value is not None and field.path not in self.first:
                self._input(field, model)
            self.beside.reserve(field.path)

    def _input(self, field: Field, group: type[Inputs] | None = None) -> None:
        """Draw one input, followed by its errors, findings and caption."""
        if field.shape.kind == "choice":
            assert group
            options = self._presence(group, field.path[:-1]).options(field.shape.name)
            widgets.choice(field, options, lambda new: self._choose(field, new, group))
        else:
            (_PLAIN | {"random": random_input, "table": table})[field.shape.kind](field)
        widgets.faults(field)
        self.beside.reserve(field.path)
        if aside := self._asides.get(".".join(field.path)):
            st.caption(plain(aside))

    def _switch(self, field: Field) -> None:
        """Draw the toggle of an optional input."""
        tied = field.bound(
            "switch",
            field.value is not None,
            lambda on: Choosing(self.space).switch(field.path, on),
        )
        st.toggle(plain(field.name), help=field.help, **tied)

    def _way(self, field: Field, model: type[Inputs], choice: Alternatives) -> None:
        """Draw the choice between ways to give a quantity, above the `field` of the first way."""
        group, ways = field.path[:-1], {way.label: way for way in choice.ways}
        used = choice.chosen(lambda name: self.space.value((*group, name)))
        assert used
        tied = field.bound(
            "way",
            used.label,
            lambda label: Choosing(self.space).take(group, model, choice, ways[label]),
        )
        st.radio(
            f"{plain(choice.label or field.name)}: how it is given",
            list(ways),
            horizontal=True,
            **tied,
        )

    def _choose(self, field: Field, new: str, model: type[Inputs]) -> None:
        """Apply a choice from a list, which may be the tag of a way."""
        for choice in model.alternatives:
            if choice.key == field.shape.name:
                way = next(way for way in choice.ways if way.tag == new)
                Choosing(self.space).take(field.path[:-1], model, choice, way)
                return
        field.set(new)

    def _entries(self, field: Field) -> None:
        """Draw named entries, such as regimes or conditions, to be renamed, removed or added."""
        entries: dict[str, Any] = field.value
        for name in entries:
            entry = field._replace(path=(*field.path, name))
            row = st.container(horizontal=True, vertical_alignment="bottom", wrap=False)
            row.text_input(
                "Name", max_chars=60, **entry.bound("name", name, partial(_rename, field, name))
            )
            row.button(
                "Remove",
                key=f"{self.space.kind}.{'.'.join(entry.path)}:remove",
                disabled=len(entries) == 1,
                on_click=self.space.change,
                args=({entry.path: None},),
            )
            if field.shape.kind == "group" and field.shape.model:
                self._group(field.shape.model, entry.path)
                widgets.faults(entry, within=False)
                st.divider()
            elif entry.path not in self.first:
                self._input(entry)
        widgets.faults(field, within=False)
        st.button(
            "Add one",
            key=f"{self.space.kind}.{'.'.join(field.path)}:add",
            icon=":material/add:",
            on_click=Choosing(self.space).add,
            args=(field.path, field.shape, _unused(entries, "new")),
        )


def _unused(entries: Mapping[str, Any], name: str) -> str:
    """Return `name`, with a number added if an entry already has that name."""
    return next(
        free
        for free in (name, *(f"{name[:55]} {count}" for count in range(2, 999)))
        if free not in entries
    )


def _rename(field: Field, old: str, new: str) -> None:
    if new.strip() not in ("", old):
        field.space.rename(field.path, old, _unused(field.value, new.strip()))

"""What a choice or a switch does to the other inputs of a study, and the notice that says so."""

from typing import Any

from core.schema.alternatives import Alternatives, Way
from core.schema.errors import KeyPath
from core.schema.fields import Shape, shapes, shapes_along
from core.schema.inputs import LIFE, Inputs, walk
from core.schema.wording import first_few
from core.stats.random_input import Random
from core.studies.documents.examples import example_of
from core.studies.documents.input_rows import InputRow, input_rows
from core.studies.documents.switching import switched
from core.studies.study import unit_of
from pages.state.workspace import Workspace

_SETTINGS = (("report", "precision"), ("observed",))
"""Optional inputs whose examples say nothing of the part, and so are no placeholders."""
_NAMED = 6


class Choosing:
    """Gathers the changes of one choice, and then makes them as one step."""

    def __init__(self, space: Workspace) -> None:
        self.space = space
        self._changes: dict[KeyPath, Any] = {}
        self._chosen: dict[KeyPath, Any] = {}
        self._examples: list[KeyPath] = []
        self._carried: list[KeyPath] = []

    def switch(self, path: KeyPath, on: bool) -> None:
        """Switch an optional input on or off, along with any ways that it sets in other groups."""
        *_, (group, model, shape) = shapes_along(type(self.space.study), path)
        self._changes[path] = self._start(path, shape) if on else None
        for name, member in shapes(model).items():
            for choice in member.model.alternatives if member.model else ():
                if member.model and choice.set_by == shape.name:
                    self._change_way((*group, name), member.model, choice, choice.ways[-on])
        self._apply(path)

    def take(self, path: KeyPath, model: type[Inputs], choice: Alternatives, way: Way) -> None:
        """Give the group at `path` in another way."""
        self._change_way(path, model, choice, way)
        if choice.key:
            self._chosen[*path, choice.key] = way.tag
        self._apply()

    def add(self, path: KeyPath, shape: Shape, name: str) -> None:
        """Add a regime or a condition, which starts as the example."""
        self._changes[*path, name] = example_of(self.space.draft, shape)["new"]
        self._examples.append((*path, name))
        self._apply()

    def _change_way(
        self, path: KeyPath, model: type[Inputs], choice: Alternatives, way: Way
    ) -> None:
        def start(name: str) -> Any:
            return self._start((*path, name), shapes(model)[name], way.usual.get(name))

        aside = self.space.aside.ways.setdefault(path, {})
        waiting = [name for name in choice.own_values if self.space.is_placeholder((*path, name))]
        group = self.space.value(path)
        changes, guessed = switched(model, group, choice, way, start, aside, waiting)
        self._changes |= {(*path, name): value for name, value in changes.items()}
        self._examples += [(*path, name) for name in guessed]

    def _start(self, path: KeyPath, shape: Shape, usual: Any = None) -> Any:
        """The value that an input takes when it is switched on."""
        space, study = self.space, self.space.study
        groups = {} if space.faults else {(): study} | {one.path: one.value for one in walk(study)}
        group = groups.get(path[:-1])
        # A table carries its numbers along. Any other input comes back as the user left it.
        fresh = shape.about.columns or path not in space.aside.values
        if group and fresh and (value := group.restated(path[-1])) is not None:
            self._follow(path, group)
            if shape.about.columns:
                self._carried.append(path)
            return value
        if (value := space.aside.values.get(path)) is not None:
            # What was put aside has not been converted to a new unit of life.
            if space.aside.units.get(path) != unit_of(study) and _involves_life(shape):
                self._examples.append(path)
            return value
        if usual is not None and not shape.about.asked:
            return usual
        if path not in _SETTINGS:
            self._examples.append(path)
        return study.restated(".".join(path)) or example_of(space.draft, shape)

    def _follow(self, path: KeyPath, group: Inputs) -> None:
        """Make a value that follows from the group's load a placeholder if that load is one."""
        ways = (way for way in group.presence.ways.values() if way)
        if any(self.space.is_placeholder((*path[:-1], key)) for way in ways for key in way.needs):
            self._examples.append(path)

    def _is_own(self, row: InputRow) -> bool:
        """Whether the user gave the input. Of a random input, the mean decides."""
        if isinstance(row.entry.value, Random):
            return not self.space.is_placeholder((*row.path, "mean"))
        return not (row.unchosen or self.space.is_placeholder(row.path))

    def _apply(self, switched_off: KeyPath | None = None) -> None:
        """Make the changes, and name the user's own values that they put aside."""
        space = self.space
        own = [row for row in input_rows(space.study) if self._is_own(row)]
        space.rearrange(self._changes, self._examples, self._chosen)
        left = {row.path: row for row in input_rows(space.study)}
        gone = [row.label for row in own if row.path not in left]
        if switched_off:
            *_, (_, _, shape) = shapes_along(type(space.study), switched_off)
            within = [row.label for row in own if row.path[: len(switched_off)] == switched_off]
            others = [label for label in gone if label not in within]
            gone = [shape.about.label, *others] if within and shape.kind == "group" else others
        if space.notice:
            return
        if carried := [left[path].label for path in self._carried if path in left]:
            space.notice = f"The table's numbers are unchanged, and now count as: {carried[0]}."
        elif gone:
            space.notice = f"Put aside until you choose back: {'; '.join(first_few(gone, _NAMED))}."


def _involves_life(shape: Shape) -> bool:
    """Whether the input, or any within it, has the unit of life in its unit or counts cycles."""
    members = shapes(shape.model).values() if shape.kind == "group" and shape.model else ()
    counts = any(column.holds in ("count", "life") for column in shape.about.columns or ())
    return LIFE in shape.about.unit or counts or any(map(_involves_life, members))

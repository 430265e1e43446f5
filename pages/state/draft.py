"""A study as it is being typed, with the marks that say where each of its values came from."""

import copy
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from core.schema.errors import InputError, KeyPath
from core.schema.evidence import by_path, overlap
from core.schema.fields import shapes_along
from core.schema.limits import SERVER
from core.studies.catalogue import validate
from core.studies.documents import marks
from core.studies.documents.document import (
    Document,
    parse_path,
    put,
    to_document,
    value_at,
    with_live_evidence,
    with_provenance,
)
from core.studies.study import Study

Changes = Mapping[KeyPath, Any]
_HEADLINE = ("report", "curve")


@dataclass(frozen=True)
class Draft:
    """Every change gives a new draft, so an earlier one can be put back whole."""

    document: Document
    """The inputs as they were typed, which may be invalid."""
    study: Study
    """The last valid study."""
    origin: Document
    """The values that the marks of provenance and the evidence belong to."""
    examples: tuple[tuple[str, Any], ...]
    """Values that the user has neither typed nor accepted, each with its dotted path.

    An input is a placeholder while it holds such a value. The value stays listed while its input is
    switched off, so that it comes back as a placeholder.
    """
    problems: Mapping[KeyPath, str] = field(default_factory=dict)

    @classmethod
    def of(cls, study: Study, start: Study) -> Self:
        """The draft of a study that was made from the preset `start`."""
        document, preset = to_document(study), to_document(start)
        origin = document
        if document == with_provenance(document, preset):
            # Compare edits with the preset, so that an input that is set back regains its mark.
            origin = marks.with_evidence(preset, document.get("evidence", []))
        waiting = study.provenance.get("placeholder", ())
        origin = marks.unmarked(
            origin, origin.get("provenance", {}).get(marks.PLACEHOLDER, ()), marks.PLACEHOLDER
        )
        return cls(document, study, origin, _values_at(document, waiting))

    @property
    def waiting(self) -> list[str]:
        """The dotted paths of the placeholders."""
        return _waiting(self.document, self.examples)

    @property
    def hidden_examples(self) -> list[list[Any]]:
        """The examples of the inputs that are switched off, as JSON."""
        waiting = self.waiting
        return [list(pair) for pair in self.examples if pair[0] not in waiting]

    def recalling(self, examples: Any) -> Self:
        """The draft with the examples of another state of its part, for inputs that it lacks."""
        pairs = [
            (pair[0], pair[1])
            for pair in (examples if isinstance(examples, list | tuple) else ())
            if isinstance(pair, list | tuple) and len(pair) == 2 and isinstance(pair[0], str)
        ]
        absent = (
            pair
            for pair in pairs
            if pair not in self.examples and not _waiting(self.document, [pair])
        )
        return replace(self, examples=(*self.examples, *absent))

    def typed(self, changes: Changes, *, own: bool) -> Self:
        """The draft with values that the user has entered, which are no placeholders any more.

        In the user's `own` part they also lose every other mark, even if they equal the old value.
        """
        given = [".".join(path) for path, value in changes.items() if value is not None]
        examples = tuple(
            (dotted, value)
            for dotted, value in self.examples
            if not (any(overlap(dotted, one) for one in given) and dotted in self.waiting)
        )
        draft = replace(self, examples=examples)
        if own:
            draft = replace(draft, origin=marks.unmarked(self.origin, given))
            # Without a mark, a value that equals its default would be reported as a default.
            defaults = {
                path: value for path, value in changes.items() if self._is_default(path, value)
            }
            draft = draft._accepting(defaults)
        return draft.moved(changes)

    def moved(self, changes: Changes, examples: Collection[KeyPath] = ()) -> Self:
        """The draft with changes that the page makes for the user, which confirm no placeholder.

        The values at the paths in `examples` become placeholders. None removes an input.
        """
        document = copy.deepcopy(self.document)
        for path, value in changes.items():
            put(document, path, value)
        new = [one for path in examples for one in marks.figures_in(path, value_at(document, path))]
        draft = replace(self, document=document, examples=self.examples + _values_at(document, new))
        return draft._checked()

    def accepted(self) -> Self:
        """The draft with its placeholders accepted as they are."""
        waiting = self.waiting
        paths = [parse_path(self.document, dotted) for dotted in waiting]
        draft = self._accepting({path: value_at(self.document, path) for path in paths})
        left = tuple(pair for pair in self.examples if pair[0] not in waiting)
        return replace(draft, examples=left)._checked()

    def renamed(self, path: KeyPath, old: str, new: str) -> Self:
        """The draft with a regime or a condition renamed, in its marks and its evidence too."""
        document = marks.renamed(self.document, path, old, new)
        if path == ("regimes",) and value_at(document, _HEADLINE) == old:
            put(document, _HEADLINE, new)
        examples = tuple(
            (marks.moved(dotted, path, old, new), value) for dotted, value in self.examples
        )
        origin = marks.renamed(self.origin, path, old, new)
        return replace(self, document=document, origin=origin, examples=examples)._checked()

    def without_evidence(self, inputs: Mapping[str, str]) -> Self:
        """The draft without the evidence that gave these inputs, which become the user's own."""
        sources = self.origin.get("evidence", ())
        kept = [source for source in sources if not inputs.items() & source["inputs"].items()]
        return replace(self, origin=marks.with_evidence(self.origin, kept))._checked()

    def _is_default(self, path: KeyPath, value: Any) -> bool:
        along = shapes_along(type(self.study), path)
        return value is not None and any(
            (*group, shape.name) == path and shape.default == value and shape.kind != "text"
            for group, _, shape in along
        )

    def _accepting(self, values: Changes) -> Self:
        origin, dotted = copy.deepcopy(self.origin), [".".join(path) for path in values]
        for path, value in values.items():
            marks.plant(origin, path, value)
        return replace(
            self, origin=marks.marked(marks.unmarked(origin, dotted), marks.ACCEPTED, dotted)
        )

    def _checked(self) -> Self:
        """The draft with its study, or with the problems that keep it from being one."""
        document = with_live_evidence(with_provenance(self.document, self.origin), self.origin)
        try:
            study = validate(document, SERVER)
        except InputError as error:
            if list(error.problems) == [_HEADLINE]:
                # The life curve that the headlines were read from has just been removed.
                return self.moved({_HEADLINE: None})
            return replace(self, problems=error.problems)
        whole, entries = to_document(study), by_path(study)
        unasked = [
            dotted
            for dotted, entry in entries.items()
            if entry.about.asked and value_at(self.document, entry.path) is None
        ]
        examples = self.examples + _values_at(whole, unasked)
        waiting = _waiting(whole, examples)
        applying = [one for one in waiting if any(overlap(one, path) for path in entries)]
        whole = marks.marked(whole, marks.PLACEHOLDER, applying)
        provenance = {mark: tuple(paths) for mark, paths in whole.get("provenance", {}).items()}
        study = study.model_copy(update={"provenance": provenance})
        return replace(self, document=whole, study=study, examples=examples, problems={})


def _values_at(document: Document, paths: Iterable[str]) -> tuple[tuple[str, Any], ...]:
    return tuple((dotted, value_at(document, parse_path(document, dotted))) for dotted in paths)


def _waiting(document: Document, examples: Iterable[tuple[str, Any]]) -> list[str]:
    held = (
        pair
        for pair in examples
        if pair[1] is not None and (pair,) == _values_at(document, pair[:1])
    )
    return list(dict.fromkeys(dotted for dotted, _ in held))

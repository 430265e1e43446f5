"""Tagged unions, and the change from one way of giving a thing to another."""

from typing import Annotated, ClassVar

import pytest
from pydantic import ValidationError

from core import load, preset_names
from core.schema.alternatives import Presence
from core.schema.fields import shapes
from core.schema.inputs import About, FieldError, Inputs, Positive, walk
from core.schema.variants import OneOf, Variant
from core.studies.documents.document import to_document, value_at
from core.studies.documents.switching import switched

Size = Annotated[Positive, About("Size")]


class Square(Variant):
    tag = label = "square"

    size: Size


class Ring(Variant):
    tag = label = "ring"

    size: Size
    hole: Annotated[Positive, About("Hole")] = 1.0

    def check(self):
        if self.hole >= self.size:
            raise FieldError("hole", "is too large")


class Plate(Inputs):
    before: Annotated[Positive, About("Before")] = 1.0
    shape: ClassVar[OneOf[Variant]] = OneOf(Square, Ring, key="kind", about=About("Kind"))
    after: Annotated[Positive, About("After")] = 1.0


def test_a_group_has_its_variants_keys_and_gives_back_the_variant():
    assert list(shapes(Plate)) == ["before", "kind", "size", "hole", "after"]
    assert Plate(kind="ring", size=3, hole=2).shape == Ring(size=3, hole=2)
    square = Plate(kind="square", size=3, hole=2)
    assert (square.shape, square.ignored_keys()) == (Square(size=3), ["hole"])
    assert Plate.shape.holding(square, Ring(size=5)) == Plate(kind="ring", size=5)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"kind": "ring"}, "is needed when kind is ring"),
        ({"kind": "ring", "size": 1}, "is too large"),
        ({"kind": "ring", "size": -1}, "greater than 0"),
        ({"kind": "star", "size": 1}, "'square' or 'ring'"),
    ],
)
def test_a_variants_keys_are_checked(given, message):
    with pytest.raises(ValidationError, match=message):
        Plate(**given)


def test_a_key_cannot_be_declared_in_two_ways():
    class Other(Variant):
        label = "other"

        size: Annotated[Positive, About("Size", unit="m")]

    # Python 3.11 wraps an error from `__set_name__` in a RuntimeError.
    with pytest.raises((TypeError, RuntimeError)):

        class Clash(Inputs):
            shape: ClassVar[OneOf[Variant]] = OneOf(Square, Other)


@pytest.mark.parametrize("name", preset_names())
def test_every_other_way_gets_its_keys_and_the_way_back_restores_it(name):
    study = load(name)
    groups = {(): study} | {one.path: one.value for one in walk(study)}
    for path, group in groups.items():
        if not isinstance(group, Inputs):
            continue
        model, given = type(group), value_at(to_document(study), path)

        def start(key, model=model, given=given):
            shape = shapes(model)[key]
            example = {"new": shape.about.example} if shape.named else shape.about.example
            return given.get(key, example)

        for choice, own in group.presence.ways.items():
            for way in choice.ways if own and not (choice.optional or choice.set_by) else ():
                document, aside = given, {}
                for step in (way, own):
                    changes = switched(model, document, choice, step, start, aside).changes
                    merged = (document | changes).items()
                    document = {key: value for key, value in merged if value is not None}
                    presence = Presence(model.alternatives, document.get)
                    assert presence.ways[choice] is step
                    presence.check([])
                assert model.model_validate(document) == group

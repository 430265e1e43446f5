"""A link or a file has one budget in all, and a bad table costs one finding."""

import pytest
from pydantic import ValidationError

from core.files import links
from core.files.link_values import write_value
from core.files.presets import preset
from core.files.study_file import from_yaml
from core.files.yaml_text import Budget, parse
from core.schema.errors import InputError
from core.schema.limits import LOCAL, SERVER
from core.studies.documents.document import revise, to_document


@pytest.mark.parametrize(
    ("limits", "cells"), [(SERVER, 390_000), (LOCAL, 390_000), (SERVER, 40_000)]
)
def test_a_links_tables_are_counted_together_before_any_is_validated(limits, cells, monkeypatch):
    preset("link-frozen-ground")
    monkeypatch.setattr(links, "validate", None)
    pairs = [(f"conditions.{name}.steps", write_value([0] * cells)) for name in "abcdef"]
    with pytest.raises(InputError, match="unpacks to more than a study may hold"):
        links.from_params([*pairs, ("preset", "link-frozen-ground")], None, limits)


def test_the_largest_study_and_its_baseline_still_open():
    table = {"cycles": 1, "steps": [[100, 1]] * SERVER.steps}
    study = revise(
        preset("link-frozen-ground"), {"conditions": {str(at): table for at in range(10)}}
    )
    based = links.Based(study, "link-frozen-ground")
    assert links.from_params(links.to_params(based, based).items(), None, SERVER) == (
        based,
        based,
        [],
    )


def test_a_table_of_bad_cells_gives_one_finding():
    study = preset("three-regimes")
    document = to_document(study)
    document["block"]["steps"] = [["x", "x"]] * 5000
    with pytest.raises(ValidationError) as caught:
        type(study).model_validate(document)
    assert caught.value.error_count() < 5


def test_keys_are_counted_with_those_of_aliases():
    keys = ", ".join(f"k{at}: 1" for at in range(300))
    with pytest.raises(InputError, match="more than 20,000 keys"):
        from_yaml(f"a: &a {{{keys}}}\nb: [{', '.join(['*a'] * 100)}]")


@pytest.mark.parametrize(("sizes", "said"), [({"values": 5}, "5 values"), ({"keys": 2}, "2 keys")])
def test_a_refusal_names_the_whole_budget_that_was_spent(sizes, said):
    budget = Budget(**sizes)
    parse("{a: 1, b: 2}", budget)
    with pytest.raises(InputError, match=f"more than {said} "):
        parse("{a: 1, b: 2}", budget)

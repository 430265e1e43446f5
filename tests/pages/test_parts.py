"""Undo, and the list of parts that the browser keeps."""

import json

import pytest

import core
from core.files.links import Based
from core.schema.errors import InputError
from core.studies.documents.life_unit import converted
from pages.state.parts import PartList
from pages.state.storage import Storage
from pages.state.workspace import Workspace, new_part
from pages.widgets.choosing import Choosing

SLOPE = ("part", "slope", "mean")


def reloaded(storage):
    """The workspace of a new session, in a browser that has received this one's writes."""
    fresh = Storage()
    fresh.receive({key: text for key, text in storage.message()["writes"].items() if text})
    return Workspace("durability", PartList(fresh))


def own_part(storage, slope=5):
    space = Workspace("durability", PartList(storage))
    space.open_preset("my-durability")
    space.change({SLOPE: slope})
    return space


def test_my_part_survives_a_preset_and_a_reload():
    space = own_part(storage := Storage())
    mine = space.study
    space.open_preset("steel-700")
    again = reloaded(storage)
    again.open_preset("my-durability")
    assert again.study == mine
    again.change({SLOPE: 7})
    assert len(again.parts.listed()) == 1


def test_reset_and_a_colleagues_link_overwrite_no_part():
    space = own_part(Storage())
    mine = space.study
    space.open_preset("my-durability")
    assert space.study == new_part("durability").study
    space.change({SLOPE: 8})
    space.open(Based(core.revise(mine, {SLOPE: 9}), "my-durability"), None)
    space.change({SLOPE: 10})
    kept = [space.parts.open(one.key)[0].study for one in space.parts.listed()]
    assert sorted(study.part.slope.mean for study in kept) == [5, 8, 10]


@pytest.mark.parametrize(
    "action",
    [
        lambda space: space.change({SLOPE: -1}),
        lambda space: space.open_preset("my-durability"),
        lambda space: space.open_preset("trailer-axle"),
        lambda space: space.open(Based(core.load("steel-700"), "steel-700"), None),
        lambda space: space.replace(
            space.study, Based(core.load("steel-700"), "steel-700"), "Sent."
        ),
        lambda space: space.accept_placeholders(),
        lambda space: space.rename(("conditions",), "service", "road"),
        lambda space: space.pin(True),
    ],
)
def test_every_action_can_be_undone_and_redone(action):
    space = own_part(Storage())

    def state():
        return space.draft, space.study, space.preset, space.baseline, space.faults

    before = state()
    action(space)
    after = state()
    space.undo()
    assert state() == before != after
    assert space.parts.open(space.part)[0].study == space.study
    space.redo()
    assert state() == after


def test_undoing_a_send_restores_a_part_that_was_not_open():
    space = own_part(Storage())
    mine = space.study
    space.open_preset("steel-700")
    space.replace(mine, Based(core.revise(mine, {SLOPE: 9}), "my-durability"), "Sent.")
    assert len(space.parts.listed()) == 1
    space.undo()
    assert (space.study, space.own_part.study) == (core.load("steel-700"), mine)


def test_only_the_latest_changed_presets_are_kept_but_every_own_part_is():
    space = own_part(Storage())
    for slope in range(3, 16):
        space.open_preset("three-regimes")
        space.change({SLOPE: slope})
    assert [one.own for one in space.parts.listed()] == [False] * 10 + [True]


def test_damaged_items_in_the_browser_stop_nothing():
    broken = {
        "name": "<b>x",
        "saved": 1,
        "preset": "my-durability",
        "study": {"study": "durability"},
    }
    storage = Storage()
    storage.receive({"part:a": "{", "part:b": "[1]", "part:c": json.dumps(broken), "part:d": "{}"})
    space = Workspace("durability", PartList(storage))
    assert [one.name for one in space.parts.listed()] == ["<b>x"]
    assert space.own_part == new_part("durability")
    with pytest.raises(InputError, match="format"):
        space.open_part("part:c")


def test_a_drawing_that_is_switched_off_comes_back_after_a_reload_or_a_new_unit():
    space = Workspace("shaft", PartList(storage := Storage()))
    space.open_preset("my-shaft")
    space.change({("section", "diameter"): 55, ("torsion", "stress_ratio"): 0.2})
    before = space.study
    Choosing(space).switch(("section",), False)
    assert "Section from the drawing" in space.notice
    again = Workspace("shaft", reloaded(storage).parts)
    again.open(space.based, None)
    space.replace(space.study, Based(converted(space.study, "hour", 4000), space.preset), "Done.")
    for each in (again, space):
        Choosing(each).switch(("section",), True)
        assert (each.study.section, each.study.torsion.stress_ratio) == (before.section, 0.2)
        assert each.is_placeholder(("section", "steel"))
        assert not each.is_placeholder(("section", "diameter"))


def test_an_interval_that_was_put_aside_in_another_unit_comes_back_as_a_placeholder():
    space = Workspace("crack")
    space.open_preset("link-inspected-fleet")
    Choosing(space).switch(("inspection",), False)
    space.replace(space.study, Based(converted(space.study, "hour", 0.1), space.preset), "Done.")
    Choosing(space).switch(("inspection",), True)
    assert space.is_placeholder(("inspection", "interval"))


def test_two_tabs_do_not_overwrite_each_other(monkeypatch):
    monkeypatch.setattr("pages.state.storage._RESEND_SECONDS", 0)
    first = own_part(storage := Storage())
    second = reloaded(storage)
    second.open(first.based, None)
    second.change({SLOPE: 7})
    (kept,) = second.parts.listed()
    storage.receive({kept.key: json.dumps(second.parts.item(kept.key) | {"saved": 1})})
    first.change({("report", "required_life"): 4})
    slopes = [first.parts.open(one.key)[0].study.part.slope.mean for one in first.parts.listed()]
    assert (slopes, "Another tab" in first.notice) == ([5, 7], True)


def test_a_reloaded_tab_keeps_what_it_put_aside_when_another_tab_edits(monkeypatch):
    monkeypatch.setattr("pages.state.storage._RESEND_SECONDS", 0)
    first = own_part(storage := Storage())
    first.aside.put(("kept",), 3.1, "year")
    key = first.keep()
    second = reloaded(storage)
    second.open(first.based, None)
    second.recognise_part()
    first.change({SLOPE: 7})
    second.parts._storage.receive({key: json.dumps(first.parts.item(key) | {"saved": 1})})
    second.change({("report", "required_life"): 4})
    assert (second.aside.values[("kept",)], "Another tab" in second.notice) == (3.1, True)

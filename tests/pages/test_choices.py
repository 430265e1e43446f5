"""A choice changes no other input in silence, and no default acts unseen."""

import pytest

import core
from core.schema.evidence import by_path
from core.schema.fields import shapes, shapes_along
from core.schema.inputs import Inputs, walk
from core.stats.random_input import Random
from core.studies.catalogue import KINDS
from core.studies.documents.input_rows import input_rows
from pages.state.workspace import Workspace, new_part
from pages.widgets.choosing import Choosing
from pages.widgets.table_widget import _read
from pages.widgets.text import plain
from pages.widgets.widgets import Field
from tests.pages.apps import box, opened, rerun, space_of, with_sections


def holding(name):
    space = Workspace(core.load(name).study)
    space.open_preset(name)
    return space


def own_page(kind):
    app = opened(kind)
    return rerun(app.button(key=f"{kind}:own").click())


def provenance(study, *path):
    return next(row.provenance for row in input_rows(study) if row.path == path)


def other_values(study, entry):
    """Changes of one input, each by its path: of a random input, its mean and its scatter."""
    value, shape = entry.value, [*shapes_along(type(study), entry.path)][-1][2]
    if isinstance(value, Random):
        yield (*entry.path, "mean"), 1.1 * value.mean
        if value.cov:
            yield (*entry.path, "cov"), 2 * value.cov
    elif shape.kind == "choice":
        yield from ((entry.path, other) for other in shape.choices if other != value)
    elif shape.kind == "number":
        yield from ((entry.path, other) for other in (0.9 * value, value + 0.1))
    elif shape.kind in ("table", "numbers") and value:
        rows = [[0.9 * row[0], *row[1:]] for row in value] if shape.about.columns else [50]
        yield entry.path, rows


@pytest.mark.parametrize("kind", KINDS)
def test_every_input_that_moves_the_answer_is_a_placeholder_or_in_sight(kind):
    app = own_page(kind)
    space = space_of(app, kind)
    widgets = {(getattr(one, "key", None) or "").partition(":")[0] for one in app.sidebar}
    small_print = " ".join(section.label for section in app.sidebar.expander).lower()
    quick = {"simulation.trials": 500} if kind != "mill" else {}
    study, moving = core.revise(space.study, quick), 0

    def answer(of):
        result = core.run(of).to_dict()
        return result["curves"], result["figures"], [one["value"] for one in result["checks"]]

    before = answer(study)
    for dotted, entry in by_path(study).items():
        for path, value in other_values(study, entry) if entry.path[0] != "simulation" else ():
            # A scatter hides behind a button, so a widget in view does not do for it.
            in_sight = f"{kind}.{dotted}" in widgets and path[-1] != "cov"
            listed = plain(f"{entry.about.label} = ").lower() in small_print
            if space.is_placeholder(path) or in_sight or listed:
                moving += 1
                continue
            try:
                other = core.revise(study, {path: value})
            except core.InputError:
                continue
            assert answer(other) == before, path
    assert moving > 5


def test_the_steel_the_site_and_the_scatter_of_the_load_are_asked_for():
    assert holding("my-shaft").is_placeholder(("section", "steel"))
    assert holding("my-crack").is_placeholder(("growth", "geometry", "site"))
    assert holding("my-durability").is_placeholder(("load_factor", "cov"))
    typed = holding("shaft-published")
    Choosing(typed).switch(("section",), True)
    assert typed.is_placeholder(("section", "steel"))
    assert all(check.state != "meets" for check in core.run(typed.study).checks)


def test_a_value_that_equals_its_placeholder_is_the_users_own_once_typed_or_accepted():
    app = own_page("shaft")
    space, diameter = space_of(app, "shaft"), box(app, "shaft.section.diameter")
    assert (diameter.value, diameter.placeholder) == (None, "70")
    rerun(diameter.set_value(70.0))
    rerun(app.selectbox(key="shaft.section.steel:choice").set_value("carbon"))
    assert provenance(space.study, "section", "diameter") == "user's own"
    assert provenance(space.study, "section", "steel") == "accepted"
    rerun(app.button(key="shaft:accept").click())
    assert provenance(space.study, "section", "roughness") == "accepted"
    assert core.load(core.to_link(space.study)) == space.study


def choices(study):
    """Each choice that the form offers, as a step away and a step back."""
    groups = {(): study} | {one.path: one.value for one in walk(study)}
    for path, group in groups.items():
        if not isinstance(group, Inputs) or group.single:
            continue
        model, presence = type(group), group.presence
        ways = {one: way for one, way in presence.ways.items() if not (one.optional or one.set_by)}
        for choice, own in ways.items():
            for way in set(choice.ways) - {own}:
                yield [
                    lambda it, to=to, c=choice, p=path, m=model: it.take(p, m, c, to)
                    for to in (way, own)
                ]
        bound = {
            name
            for choice, way in presence.ways.items()
            if not choice.optional
            for name in (*choice.marks, *way.needs)
        }
        for name, shape in shapes(model).items():
            if (
                shape.optional
                and presence.applies(name)
                and name not in bound
                and shape.about.example
            ):
                on = getattr(group, name) is None
                yield [lambda it, to=to, p=(*path, name): it.switch(p, to) for to in (on, not on)]


@pytest.mark.parametrize("name", core.preset_names())
def test_every_choice_away_and_back_gives_the_same_study(name):
    study = holding(name).study
    for away, back in choices(study):
        space = holding(name)
        away(Choosing(space))
        changed = space.draft
        back(Choosing(space))
        assert space.draft != changed
        assert (by_path(space.study).keys(), space.faults) == (by_path(study).keys(), {})
        assert space.study.model_dump(exclude={"provenance"}) == study.model_dump(
            exclude={"provenance"}
        )
        # Choosing a weld's code confirms that code, and nothing else.
        was, now = ({one.path for one in each.placeholders} for each in (study, space.study))
        assert was ^ now <= {("curve", "code")}


def test_a_thickness_exponent_stays_with_its_code():
    app = opened("weld", preset="weld-crane-girder", **{"curve.thickness_exponent": "0.2"})
    space = space_of(app, "weld")
    rerun(app.selectbox(key="weld.curve.code:choice").set_value("dnv-rp-c203"))
    assert "Thickness exponent" in space.notice
    rerun(app.selectbox(key="weld.curve.category:choice").set_value("F"))
    assert space.study.curve.exponent == 0.25
    assert [one.path[-1] for one in space.study.placeholders] == [
        "environment",
        "design_fatigue_factor",
    ]
    rerun(app.selectbox(key="weld.curve.code:choice").set_value("en-1993-1-9"))
    assert space.study.curve.exponent == 0.2


def test_a_cracks_site_and_bending_come_back_with_its_geometry():
    app = own_page("crack")
    space, geometry = space_of(app, "crack"), ("growth", "geometry")
    space.change({(*geometry, "site"): "weld-toe", (*geometry, "bending_share"): 0.4})
    before = space.study
    for kind in ("centre", "bar-bending", "surface"):
        rerun(rerun(app).selectbox(key="crack.growth.geometry.kind:choice").set_value(kind))
    assert space.study.growth == before.growth


def paste(space, key, text):
    path = ("conditions", "service", key)
    _read(Field(space, path, [*shapes_along(type(space.study), path)][-1][2]), text)


def test_a_pasted_table_keeps_its_numbers_when_it_is_called_amplitudes():
    app = own_page("weld")
    space = space_of(app, "weld")
    paste(space, "ranges", "90\t2000\n50\t80000")
    rerun(with_sections(app, "weld")).radio[0].set_value("Amplitudes")
    rerun(with_sections(app, "weld"))
    assert space.value(("conditions", "service", "steps")) == [[90, 2000], [50, 80000]]
    assert not space.is_placeholder(("conditions", "service", "steps"))
    assert "Amplitudes" in space.notice


@pytest.mark.parametrize("rest", [90, 50])
def test_pasted_shares_ask_for_their_cycle_rate(rest):
    space = holding("my-weld")
    space.accept_placeholders()
    paste(space, "ranges", f"Range, MPa\tShare (%)\n90\t10\n50\t{rest}")
    assert [one.path for one in space.study.placeholders] == [("conditions", "service", "cycles")]
    assert core.run(space.study).checks[0].state != "meets"


def test_an_example_interval_follows_the_studys_own_service():
    space = holding("my-crack")
    Choosing(space).switch(("inspection",), True)
    assert space.study.inspection.interval == new_part("crack").study.assessment.next_inspection


@pytest.mark.parametrize(("code", "category"), [("iiw", "50"), ("dnv-rp-c203", "F3")])
def test_a_placeholder_that_was_put_aside_comes_back_as_one(code, category):
    app = own_page("weld")
    space = space_of(app, "weld")
    rerun(app.selectbox(key="weld.curve.code:choice").set_value(code))
    rerun(app.selectbox(key="weld.curve.category:choice").set_value(category))
    space.accept_placeholders()
    rerun(rerun(app).selectbox(key="weld.curve.code:choice").set_value("en-1993-1-9"))
    assert [one.path for one in space.study.placeholders] == [("curve", "category")]
    assert core.run(space.study).checks[0].state != "meets"
    rerun(app.selectbox(key="weld.curve.code:choice").set_value(code))
    assert (space.study.curve.category, list(space.study.placeholders)) == (category, [])

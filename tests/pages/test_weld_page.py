import core
from tests.pages.apps import opened, rerun, shows, space_of


def test_each_code_brings_its_own_inputs_and_categories():
    app = opened("weld")
    for code, category, environment in (
        ("dnv-rp-c203", "W3", "air"),
        ("custom", None, None),
        ("iiw", "36", None),
    ):
        rerun(app.selectbox(key="weld.curve.code:choice").set_value(code))
        space = space_of(app, "weld")
        assert not space.faults
        assert (space.study.curve.category, space.study.curve.environment) == (
            category,
            environment,
        )
        assert shows(app, space.study)
    assert app.selectbox(key="weld.curve.category:choice").options[::13] == ["160", "36"]


def test_a_category_that_the_page_chose_is_a_placeholder_until_the_user_chooses():
    app, category = opened("weld"), ("curve", "category")
    rerun(
        app.selectbox(key="weld.curve.code:choice").set_value("iiw")
    )  # it has the same categories
    assert not space_of(app, "weld").is_placeholder(category)
    rerun(app.selectbox(key="weld.curve.code:choice").set_value("dnv-rp-c203"))
    assert space_of(app, "weld").is_placeholder(category)
    assert all(check.provisional for check in core.run(space_of(app, "weld").study).checks)
    rerun(app.selectbox(key="weld.curve.category:choice").set_value("F"))
    assert not space_of(app, "weld").is_placeholder(category)

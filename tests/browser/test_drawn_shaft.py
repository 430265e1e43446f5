"""From a drawing to a diameter, a link and a report, as a new user would go."""

from playwright.sync_api import expect

import core
from tests.browser import driver

DRAWING = {
    "section.notch.radius": 4,
    "section.ultimate_strength": 650,
    "bending.max_moment": 4000,
    "torsion.max_moment": 3000,
    "report.required_life": 20,
}


def test_the_diameter_for_99_percent_over_20_years_in_ten_steps(server, page):
    driver.visit(page, server)
    drawing = page.get_by_alt_text("The section, drawn to scale")
    steps = [
        lambda: driver.begin(page, "What diameter"),
        *(
            lambda path=path: driver.enter(page, f"shaft.{path}:typed", DRAWING[path])
            for path in DRAWING
        ),
        lambda: driver.click(page, "Accept placeholders"),
    ]
    for step in steps:
        step()
    before = drawing.get_attribute("src")
    driver.click(page, "Find the diameter")
    assert len(steps) + 1 <= 10
    expect(page.get_by_test_id("stAlert").first).to_contain_text("Meets. The reliability")
    expect(drawing).to_be_in_viewport(ratio=0.9)
    assert drawing.get_attribute("src") != before

    solved = core.load(page.url)
    section = solved.section
    assert (section.notch.radius, section.ultimate_strength, solved.torsion.max_moment.mean) == (
        4,
        650,
        3000,
    )
    # Another seed agrees, and a shaft 1.5% thinner does not do.
    fresh = core.revise(solved, {"simulation.seed": 2})
    assert all(check.state != "fails" for check in core.run(fresh).checks)
    assert (
        core.run(core.revise(fresh, {"section.diameter": 0.985 * section.diameter})).checks[0].state
        == "fails"
    )

    driver.click(page, "Files")
    report = driver.download(page, "Report").read_text("utf-8")
    assert f"d {section.diameter:g}</text>" in report
    assert "<td>Reduction K</td>" in report

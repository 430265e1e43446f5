"""An inspector's report of a surface crack, from the home page to a link and a report."""

from playwright.sync_api import expect

import core
from core.studies.catalogue import presentation
from tests.browser import driver

FOUND = {
    "growth.initial_length.mean": 3,
    "growth.geometry.length.mean": 15,
    "growth.geometry.thickness": 20,
}


def test_may_a_crack_3_mm_deep_and_15_mm_long_stay_in_ten_steps(server, page):
    driver.visit(page, server)
    steps = [
        lambda: driver.begin(page, "May this crack stay"),
        lambda: driver.enter(page, "crack.growth.initial_length:typed", 3),
        lambda: driver.enter(page, "crack.growth.geometry.length:typed", 15),
        lambda: driver.enter(page, "crack.growth.geometry.thickness:typed", 20),
        lambda: driver.enter(page, "crack.assessment.next_inspection:typed", 25),
        lambda: driver.click(page, "Accept placeholders"),
        lambda: driver.click(page, "Link"),
        lambda: driver.click(page, "Files"),
        lambda: driver.download(page, "Report").read_text("utf-8"),
    ]
    assert len(steps) <= 10
    for step in steps:
        outcome = step()
        driver.settle(page)

    study = core.load(page.url)
    result = core.run(study)
    assert study.growth == core.revise(core.load("my-crack"), FOUND).growth
    assert driver.metrics(page) == {
        line.label: line.text for line in presentation(study).headlines(result)
    }
    (check,) = result.checks
    assert (check.state, check.subject) == ("fails", "Found crack 3 mm deep and 15 mm long")
    expect(page.get_by_test_id("stAlert").first).to_contain_text(check.sentence)
    first_page = outcome.partition("<article>")[2].partition("<figure>")[0]
    assert check.sentence in first_page
    assert result.decisions["inspect_within"].answer in first_page
    assert "unlimited" not in first_page

import os

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks import serving

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def server():
    with serving.serve() as started:
        yield started.url


@pytest.fixture(scope="session")
def browser():
    if serving.find_browser() is None and not os.environ.get("CI"):
        pytest.skip("needs Chromium or Chrome on the PATH, or named by CHROMIUM")
    with sync_playwright() as playwright:
        yield serving.launch(playwright)


def _new_page(browser):
    context = browser.new_context(
        viewport={"width": 1366, "height": 768}, permissions=["clipboard-read", "clipboard-write"]
    )
    context.set_default_timeout(60_000)
    yield context.new_page()
    context.close()


@pytest.fixture
def page(browser):
    yield from _new_page(browser)


@pytest.fixture
def fresh_page(browser):
    """A colleague's browser, which shares nothing with `page`."""
    yield from _new_page(browser)

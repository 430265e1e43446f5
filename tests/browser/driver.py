"""What a user does on a page. Import it as `from tests.browser import driver`."""

import re

from playwright.sync_api import expect

_IDLE = """() => {
  const app = document.querySelector('[data-testid="stApp"]');
  const busy = !app || app.dataset.testScriptState !== 'notRunning'
    || app.dataset.testConnectionState !== 'CONNECTED'
    || document.querySelector(
      '[data-testid="stSkeleton"], [data-testid="stAppSkeleton"], [data-stale="true"]');
  window.idleSince = busy ? null : window.idleSince ?? performance.now();
  return !busy && performance.now() - window.idleSince > 400;
}"""


def settle(page):
    """Wait until the script has run and the page is at rest. No traceback may show."""
    page.evaluate("window.idleSince = null")
    page.wait_for_function(_IDLE, polling=30)
    expect(page.get_by_test_id("stException")).to_have_count(0, timeout=100)


def visit(page, url):
    page.goto(url)
    page.locator("h1").first.wait_for()
    settle(page)


def widget(page, key):
    """The widget with this key. Streamlit turns a key into a class."""
    name = "".join(
        letter if letter.isascii() and (letter.isalnum() or letter in "_-") else "-"
        for letter in key
    )
    # The key of a typed box grows a number each time the box is made anew.
    return page.locator(f'[class*="st-key-{name}"]' if key.endswith("typed") else f".st-key-{name}")


def enter(page, key, text):
    box = widget(page, key).locator("input")
    box.fill(str(text))
    box.press("Enter")
    settle(page)


def click(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()
    settle(page)


def begin(page, question):
    """Choose a question on the home page."""
    page.get_by_role("button", name=question).click()
    page.get_by_test_id("stSidebar").wait_for()
    settle(page)


def open_tab(page, name, view=None):
    page.get_by_role("tab", name=name, exact=True).click()
    settle(page)
    if view:
        page.get_by_role("tabpanel").get_by_text(view, exact=True).first.click()
        settle(page)


def open_section(page, title):
    # Small print may follow the title.
    summaries = page.get_by_test_id("stSidebar").locator("summary p")
    summaries.filter(has_text=re.compile(rf"^{re.escape(title)}( Assumed| Off|$)")).click()
    settle(page)


def metrics(page):
    """The figures at the top, by label."""
    labels = page.get_by_test_id("stMetricLabel").all_inner_texts()
    values = page.get_by_test_id("stMetricValue").all_inner_texts()
    return {label.strip(): value.strip() for label, value in zip(labels, values, strict=True)}


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return started.value.path()


def upload(page, name, content):
    page.get_by_test_id("stFileUploaderDropzoneInput").set_input_files(
        {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    )
    expect(page.get_by_test_id("stMain")).to_contain_text(name)
    settle(page)


def go_to(page, title):
    page.get_by_role("link", name=title).first.click()
    settle(page)


def type_into(page, label, value):
    box = page.get_by_label(label, exact=True)
    box.fill(str(value))
    box.press("Enter")
    settle(page)


def choose(page, text):
    page.get_by_test_id("stSidebar").get_by_text(text, exact=True).click()
    settle(page)

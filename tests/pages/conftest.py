import pytest

from pages.widgets import views


@pytest.fixture
def offered(monkeypatch):
    """The views of the page that ran last."""
    seen, by_tab = [], views.by_tab

    def noting(listed):
        seen[:] = listed
        return by_tab(listed)

    monkeypatch.setattr(views, "by_tab", noting)
    return seen

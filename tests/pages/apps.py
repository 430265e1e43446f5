"""Opening and reading the pages without a browser."""

from pathlib import Path

from streamlit.testing.v1 import AppTest

import core
from core.studies.catalogue import FITS, presentation
from pages.data.source import Source
from pages.state.sight import Sight
from pages.widgets.text import plain

SHELL = str(Path(__file__).parents[2] / "pages" / "_shell.py")


def opened(page, **params):
    app = AppTest.from_file(SHELL, default_timeout=120).run().switch_page(f"{page}.py")
    app.query_params.update(params)
    return rerun(app)


def rerun(thing):
    app = thing.run()
    assert not app.exception
    return app


def faults(app):
    """The error boxes, but for verdicts."""
    return [box.value for box in app.error if box.icon != ":material/cancel:"]


def space_of(app, kind):
    return app.session_state[f"workspace:{kind}"]


def on_view(app, kind, view):
    app.session_state[f"sight:{kind}"] = Sight(view)
    return rerun(app)


def shows(app, study):
    return [metric.value for metric in app.metric] == [
        plain(line.text) for line in presentation(study).headlines(core.run(study))
    ]


def opened_data(kind, content=None):
    app = AppTest.from_file(SHELL, default_timeout=60)
    if content is not None:
        app.session_state[f"{kind}:source"] = Source.of(kind, "own.csv", content)
    if kind in FITS:
        app.session_state["tests"] = kind
    app.run().switch_page("test_results.py" if kind in FITS else "load_signal.py").run()
    assert not app.exception
    return app


def widget(widgets, label):
    return next(one for one in widgets if one.label == label)


def sent(app, kind, study):
    app.button(key=f"{kind}:send").click().run()
    assert not app.exception
    return app.session_state[f"workspace:{study}"].study


def box(app, path):
    """The box in which an input is typed. Its key grows a number each time it is made anew."""
    return next(one for one in app.number_input if one.key and one.key.startswith(f"{path}:typed"))


def with_sections(app, kind, *titles):
    """AppTest forgets which expanders are open, so this comes before each run."""
    for label in titles or [section.label for section in app.sidebar.expander]:
        app.session_state[f"{kind}:section:{label.partition(' :gray')[0]}"] = True
    return app

"""The link and the files of any study."""

import re
from collections.abc import Callable, Hashable, Mapping
from functools import partial
from itertools import cycle
from typing import Literal

import streamlit as st
from streamlit import runtime

from core.files.links import to_query
from core.files.study_file import to_yaml
from core.schema.limits import LINK_BYTES
from core.stats.simulate import Runner
from core.studies.catalogue import presentation, route_of
from core.studies.results.result import Result
from core.studies.study import Study
from pages.state.results import GATE, on_request, result_of, shared

_places = cycle(range(16))


def link(study: Study, params: Mapping[str, str] | None) -> None:
    """Show the study's link. If `params` is None the study is too long, so offer its file."""
    if params:
        st.caption(
            "This link opens the same study, with the same numbers. The button at "
            "its right copies it."
        )
        url = st.context.url or f"http://localhost:8501/{route_of(study.study)}"
        page = url.partition("?")[0]
        st.container(key="link").code(
            f"{page}?{to_query(params)}", language=None, wrap_lines=True, width=440
        )
    else:
        st.info(
            f"This study needs a link of over {LINK_BYTES // 1000} kB, which mail "
            "programs cut. Send its file."
        )
        study_file(study, "instead of a link")


def downloads(study: Study, baseline: Study | None = None, result: Result | None = None) -> None:
    """Draw the buttons that download the report, the life curves and the study file.

    Pass `result` if the page has computed the study in its own way.
    """

    def report(runner: Runner) -> bytes:
        from core.charts.report import report_html

        answer = result or result_of(study)
        if presentation(study).reports_details and not result:
            answer = answer.extended(study.details(answer, runner))
        return report_html([(study, answer, baseline)]).encode()

    def curves(_: Runner) -> bytes:
        from core.files.curves_csv import curves_csv

        return curves_csv([(study, result or result_of(study))])

    whole = study.model_dump_json()
    _report(study, ("report", whole, baseline.model_dump_json() if baseline else None), report)
    _button("Curves (CSV)", study, "csv", on_request(("curves", whole), curves), None, "ignore")
    study_file(study)


@st.fragment
def _report(study: Study, key: Hashable, work: Callable[[Runner], bytes]) -> None:
    """Draw the report's button. A click reruns only this fragment, which shows the progress.

    A run of the whole page would renew the other buttons, and a click on one of them just then
    would fail.
    """
    clicked = _button(
        "Report (HTML)", study, "html", on_request(key, work), "download:report", "rerun"
    )
    if presentation(study).reports_details:
        st.caption(
            "The report works out the decisions too, which can take some seconds.", width=340
        )
    if clicked:
        with st.container(width=340):
            shared("Preparing the report", key, work)


def study_file(study: Study, key: str | None = None) -> None:
    _button("Study file (YAML)", study, "yaml", lambda: to_yaml(study).encode(), key, "ignore")


def _button(
    label: str,
    study: Study,
    ending: str,
    content: Callable[[], bytes],
    key: str | None,
    on_click: Literal["ignore", "rerun"],
) -> bool:
    name = re.sub(r"\W+", "-", study.title.lower()).strip("-")[:60] or study.study
    file = f"{name}.{ending}"
    mime = {"html": "text/html", "csv": "text/csv", "yaml": "application/yaml"}[ending]
    return st.download_button(
        label,
        partial(_held, content, file, mime),
        file,
        mime,
        key,
        on_click=on_click,
        icon=":material/download:",
        width=340,
    )


def _held(content: Callable[[], bytes], file: str, mime: str) -> bytes:
    """Make a download's bytes, and keep the last 16 downloads registered with Streamlit.

    Otherwise Streamlit deletes a download after two runs of anyone's page, fetched or not.
    """
    with GATE.turns.drawing():
        data = content()
    runtime.get_instance().media_file_mgr.add(
        data, mime, f"held:{next(_places)}", file, is_for_static_download=True
    )
    return data

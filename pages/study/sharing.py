"""The link and the files of any study."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from itertools import cycle
from typing import Literal

import streamlit as st
from streamlit import runtime

from core.files.links import to_query
from core.files.study_file import to_yaml
from core.schema.limits import LINK_BYTES
from core.stats.simulate import Runner
from core.studies.catalogue import route_of
from core.studies.result import Result
from core.studies.study import Study
from pages.state.results import on_request, result_of, shared

_places = cycle(range(16))


def link(study: Study, params: Mapping[str, str] | None) -> None:
    """`params` is None where the study is too long for a link."""
    if params:
        st.caption("This link opens the same study, with the same numbers. The button at its right copies it.")
        page = (st.context.url or f"http://localhost:8501/{route_of(study.study)}").partition("?")[0]
        st.container(key="link").code(f"{page}?{to_query(params)}", language=None, wrap_lines=True, width=440)
    else:
        st.info(f"This study needs a link of over {LINK_BYTES // 1000} kB, which mail programs cut. Send its file.")
        _study_file(study, "instead of a link")


def downloads(study: Study, baseline: Study | None = None, result: Result | None = None) -> None:
    """`result` is for a study that its page has worked out in its own way."""

    def report(runner: Runner) -> bytes:
        from core.charts.report import report_html

        answer = result or result_of(study)
        if study.reports_details and not result:
            answer = answer.extended(study.details(answer, runner))
        return report_html([(study, answer, baseline)]).encode()

    def curves(_: Runner) -> bytes:
        from core.files.curves_csv import curves_csv

        return curves_csv([(study, result or result_of(study))])

    whole = study.model_dump_json()
    pinned, asked = baseline.model_dump_json() if baseline else None, None
    for label, ending, work in (("Report (HTML)", "html", report), ("Curves (CSV)", "csv", curves)):
        key = (ending, whole, pinned)
        if _button(label, study, ending, on_request(key, work), f"download:{ending}", "rerun"):
            asked = key, work
    _study_file(study)
    with st.container(width=340):
        if study.reports_details:
            st.caption("The report works out the decisions too, which can take some seconds.")
        if asked:  # the click has also run the page, which joins the work to show its progress
            shared("Preparing the file", *asked)


def _study_file(study: Study, key: str | None = None) -> None:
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
    """Streamlit deletes a download after two runs of anyone's page, fetched or not. So the last few are held."""
    data = content()
    runtime.get_instance().media_file_mgr.add(data, mime, f"held:{next(_places)}", file, is_for_static_download=True)
    return data

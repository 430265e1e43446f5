"""The link and the files of any study."""

import re
from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from core.files.links import to_query
from core.files.study_file import to_yaml
from core.library import run
from core.schema.limits import LINK_BYTES
from core.studies.catalogue import route_of
from core.studies.result import Result
from core.studies.study import Study


def link(study: Study, params: Mapping[str, str] | None) -> None:
    """`params` is None where the study is too long for a link."""
    if params:
        st.caption("This link opens the same study, with the same numbers. The button at its right copies it.")
        page = (st.context.url or f"http://localhost:8501/{route_of(study.study)}").partition("?")[0]
        st.container(key="link").code(f"{page}?{to_query(params)}", language=None, wrap_lines=True, width=440)
    else:
        st.info(f"This study needs a link of over {LINK_BYTES // 1000} kB, which mail programs cut. Send its file.")
        _download("Study file (YAML)", study, "yaml", partial(to_yaml, study), "instead of a link")


def downloads(study: Study, baseline: Study | None = None, result: Result | None = None) -> None:
    """A `result` that is at hand saves working the study out again."""

    def report() -> str:
        from core.charts.report import report_html

        return report_html([(study, result or run(study, details=study.reports_details), baseline)])

    def curves() -> bytes:
        from core.files.curves_csv import curves_csv

        return curves_csv([(study, result or run(study))])

    _download("Report (HTML)", study, "html", report)
    if study.reports_details:
        st.caption("The report works out the decisions too, which can take some seconds.", width=340)
    _download("Curves (CSV)", study, "csv", curves)
    _download("Study file (YAML)", study, "yaml", partial(to_yaml, study))


def _download(
    label: str, study: Study, ending: str, content: Callable[[], str | bytes], key: str | None = None
) -> None:
    name = re.sub(r"\W+", "-", study.title.lower()).strip("-")[:60] or study.study
    mime = {"html": "text/html", "csv": "text/csv", "yaml": "application/yaml"}[ending]
    st.download_button(
        label, content, f"{name}.{ending}", mime, key, on_click="ignore", icon=":material/download:", width=340
    )

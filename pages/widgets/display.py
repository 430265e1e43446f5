"""Charts, figures, tables and warnings, shown the same way on every page."""

import html
from collections.abc import Iterable, Mapping, Sequence

import streamlit as st

from core.charts.canvas import Chart
from core.decisions.headlines import Headline, of_figure
from core.studies.result import Figure

from .text import plain

_CONFIG = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d"]}


def chart(figure: Chart, alt: str) -> None:
    """`alt` describes the chart, and keeps it in place between runs, so that it is redrawn and not rebuilt."""
    st.plotly_chart(figure, key=f"chart:{alt}", config=_CONFIG, alt=alt)


def figures(found: Iterable[Figure]) -> None:
    headlines([of_figure(figure) for figure in found])


def headlines(found: Sequence[Headline], baseline: Mapping[str, Headline] | None = None) -> None:
    """Each figure with its bounds, and with its change where the baseline has it too."""
    row = st.container(horizontal=True)
    for own in found:
        old, bounds = (baseline or {}).get(own.label), plain(own.bounds) or None
        change = own.change_from(old).replace("−", "-") if old else None
        quiet = own.more_is_better is None or old is None or old.value == own.value
        row.metric(
            plain(own.label),
            plain(own.text),
            change,
            delta_color="off" if quiet else "normal" if own.more_is_better else "inverse",
            delta_arrow="off",
            delta_description=bounds if change or not bounds else f"95% bounds: {bounds}",
            help="The change is from the baseline. Beside it are this study's 95% bounds." if change else None,
        )


def warnings(texts: Iterable[str]) -> None:
    for text in texts:
        st.warning(plain(text), icon=":material/warning:")


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Rows of text. A column with nothing in it is left out."""
    if not rows:
        return
    used = [index for index in range(len(header)) if any(row[index] for row in rows)]

    def line(cells: Sequence[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{html.escape(cells[index])}</{tag}>" for index in used) + "</tr>"

    st.html(f'<div class="rows"><table>{line(header, "th")}{"".join(line(row, "td") for row in rows)}</table></div>')

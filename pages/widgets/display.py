"""Charts, figures, tables and warnings, shown the same way on every page."""

import html
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

import streamlit as st

from core.charts.canvas import Chart
from core.schema.wording import capital
from core.studies.results import checks
from core.studies.results.headlines import Headline, of_figure
from core.studies.results.result import Figure
from core.studies.results.tables import filled

from .text import plain

_CONFIG = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d"]}
_STYLES = {
    "meets": (st.success, "check_circle"),
    "fails": (st.error, "cancel"),
    "cannot tell": (st.warning, "help"),
    None: (st.info, "info"),
}


def chart(figure: Chart, alt: str, height: int | None = None) -> None:
    """Show a chart.

    `alt` describes the chart. It is also the widget's key, so that the browser updates the chart
    between runs and does not rebuild it.
    """
    st.plotly_chart(figure, height=height or "content", key=f"chart:{alt}", config=_CONFIG, alt=alt)


def figures(shown: Iterable[Figure]) -> None:
    headlines([of_figure(figure) for figure in shown])


def headlines(lines: Sequence[Headline], baseline: Mapping[str, Headline] | None = None) -> None:
    """Show each figure with its bounds, and with its change if the baseline has it too."""
    row = st.container(horizontal=True)
    for line in lines:
        old, bounds = (baseline or {}).get(line.key), plain(line.bounds) or None
        change, colour = line.change_from(old) if old else None, _change_colour(line, old)
        row.metric(
            plain(line.label),
            plain(line.text),
            change and plain(change.replace("−", "-")),
            delta_color=colour,
            delta_arrow="off",
            delta_description=bounds if change or not bounds else f"95% bounds: {bounds}",
            help="The change is from the baseline. Beside it are this study's 95% bounds."
            if change
            else None,
        )


def _change_colour(line: Headline, old: Headline | None) -> Literal["off", "green", "red"]:
    if line.more_is_better is None or old is None or old.value == line.value:
        return "off"
    return "green" if (line.value > old.value) == line.more_is_better else "red"


def caption(words: str) -> None:
    if words:
        st.caption(plain(words))


def judgement(state: checks.State | None, *sentences: str, title: str = "") -> None:
    """Show sentences in a box with the colour and icon of a check's state.

    The first is the answer, and any others are in small text.
    """
    alert, icon = _STYLES[state]
    first, *further = map(plain, filter(None, sentences))
    opening = f"**{title}.** {first}" if title else first
    words = "  \n".join([opening, *(f":small[{line}]" for line in further)])
    alert(words, icon=f":material/{icon}:")


def solution(decision: checks.Decision) -> None:
    """Show the answer of a search, headed by its state unless it meets."""
    judgement(*decision, title="" if decision.state == "meets" else capital(decision.state))


def warnings(texts: Iterable[str]) -> None:
    """Show all warnings in one box, which leaves room on the screen for the chart."""
    if listed := [f"- {plain(text)}" for text in texts]:
        st.warning("\n".join(listed), icon=":material/warning:")


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Show rows of text as a table, without its empty columns."""
    if not rows:
        return
    header, rows = filled((header, rows))

    def line(cells: Sequence[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(line(row, "td") for row in rows)
    st.html(f'<div class="rows"><table>{line(header, "th")}{body}</table></div>')

"""The load beside its limit: the main chart where nothing fails."""

from collections.abc import Sequence

import numpy as np

from ..schema.wording import number
from ..studies.results.margin import Margin
from .canvas import GREY, ORANGE, SKY, Canvas, Chart, text

MARGIN_TITLE = "The margin between the load and the strength"
MARGIN_REMARK = (
    "Too few parts fail to draw their lives, so this shows how far the load lies below the "
    "strength."
)
_ROOM_FOR_TEXT = 0.12


def margin_chart(margins: Sequence[Margin]) -> Chart:
    scatters = any(
        stress.low < stress.high for margin in margins for stress in (margin.load, margin.limit)
    )
    title = "Stress, MPa (the whiskers hold 98% of the parts)" if scatters else "Stress, MPa"
    canvas = Canvas(
        title, "", height=min(170 + 70 * len(margins), max(380, 90 + 30 * len(margins)))
    )
    rows = np.arange(len(margins))
    loads, limits = np.array([(margin.load, margin.limit) for margin in margins]).transpose(1, 2, 0)
    longest = max(loads.max(), limits.max())
    for names, (values, lows, highs), color, shift in (
        ([margin.load_name for margin in margins], loads, SKY, -0.17),
        ([margin.limit_name for margin in margins], limits, ORANGE, 0.17),
    ):
        whiskers = {
            "array": highs - values,
            "arrayminus": values - lows,
            "color": GREY,
            "thickness": 1.5,
            "width": 3,
        }
        canvas.add(
            "bar",
            ", or ".join(dict.fromkeys(names)).capitalize(),
            orientation="h",
            x=values,
            y=rows + shift,
            width=0.32,
            marker={"color": color},
            error_x={"type": "data", "visible": bool((highs > lows).any()), **whiskers},
            text=[f" {number(value)} MPa" for value in values],
            textposition=[
                "inside" if value > _ROOM_FOR_TEXT * longest else "outside" for value in values
            ],
            insidetextfont={"color": "#111111"},
            insidetextanchor="start",
            textangle=0,
            constraintext="none",
            customdata=[name.capitalize() for name in names],
            hovertemplate="%{customdata}: %{x:.4~g} MPa<extra></extra>",
        )
    labels = [
        (f"{text(margin.subject)}<br>" if margin.subject else "") + f"<b>{margin.words}</b>"
        for margin in margins
    ]
    if len(margins) > 6:
        labels = [label.replace("<br>", ": ") for label in labels]
    canvas.y |= {
        "tickvals": rows,
        "ticktext": labels,
        "range": [len(margins) - 0.45, -0.55],
        "showgrid": False,
    }
    canvas.y["ticklabelstandoff"] = 8
    canvas.x["rangemode"], canvas.layout["barmode"] = "tozero", "overlay"
    return canvas.done()

"""A schematic of the cracked body that a study has chosen. It is not to scale."""

from typing import NamedTuple

from ..fracture.bodies.ribbed import Ribbed
from ..fracture.geometry import Geometry

_FRAME = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 520 190" \
font-family="sans-serif" font-size="14" fill="none" stroke="#888" stroke-width="2" \
stroke-linejoin="round">
<defs><marker id="tip" viewBox="0 0 10 10" refX="8" refY="5" markerWidth="5" markerHeight="5" \
orient="auto-start-reverse"><path d="M0 0L10 5L0 10z" fill="#1F7FC4" stroke="none"/></marker></defs>
<g fill="#888" fill-opacity=".18"><path d="{body}"/></g>
<g fill="#D55E00" fill-opacity=".7" stroke="#D55E00"><path d="{crack}"/></g>
<g stroke="#1F7FC4" marker-end="url(#tip)">{loads}<g marker-start="url(#tip)">{sizes}</g></g>
<g fill="#808080" stroke="none" text-anchor="middle">{labels}</g>
</svg>"""
_TENSION = ("M46 90H12", "M224 90h34")
_BENDING = ("M40 125c-22-20-22-50 0-70", "M230 125c22-20 22-50 0-70")
_SIDE, _WELD = "M50 50h170v80H50z", "M138 50l20-20h32l20 20z"
_FROM_THE_TOP, _IN_THE_MIDDLE = "M132 50l4 30 4-30z", "M135 70l4 20-4 20-4-20z"


class _Section(NamedTuple):
    """The section of a cracked body. `body` and `crack` are SVG paths."""

    name: str
    body: str
    crack: str
    sizes: tuple[tuple[str, str, int, int], ...]
    """For each dimension: its arrow as an SVG path, its symbol, and the symbol's x and y."""


_STRIP, _DEPTH = "M370 50h50v80h-50z", ("M434 53v24", "a", 448, 70)
_BAR = _Section(
    "round bar",
    "M345 90a50 50 0 0 0 100 0a50 50 0 0 0-100 0z",
    "M363 52a50 50 0 0 1 64 0a38 38 0 0 1-64 0z",
    (("M460 43v23", "a", 474, 60), ("M348 90h94", "D", 395, 110)),
)
_EDGE = _Section("edge crack", _STRIP, "M370 50h50v30h-50z", (_DEPTH, ("M356 53v74", "H", 342, 95)))
_ANY = _Section("any shape, by its Y", _STRIP, "M370 50h50v30h-50z", (_DEPTH,))
_SECTIONS = {
    "surface": _Section(
        "surface crack in a plate",
        "M300 50h180v80H300z",
        "M345 50a45 30 0 0 0 90 0z",
        (
            ("M348 39h84", "2c", 390, 30),
            ("M447 53v24", "a", 461, 70),
            ("M492 53v74", "t", 505, 95),
            ("M303 141h174", "W", 390, 157),
        ),
    ),
    "bar-tension": _BAR,
    "bar-bending": _BAR,
    "edge-tension": _EDGE,
    "edge-bending": _EDGE,
    "centre": _Section(
        "centre crack",
        "M380 50h30v80h-30z",
        "M380 70h30v40h-30z",
        (("M424 73v34", "2a", 442, 95), ("M366 53v74", "W", 350, 95)),
    ),
    "rib": _Section(
        "rib on a plate",
        "M383 50h24v62h58v18H325v-18h58z",
        "M383 50h24v30h-24z",
        (("M421 53v24", "a", 435, 70), ("M479 53v74", "H", 493, 95)),
    ),
}


def crack_drawing(geometry: Geometry) -> str:
    """An SVG of the body from the side under its load, and of its section at the crack."""
    kind, body = geometry.shape.tag, geometry.body()
    section = _SECTIONS.get(kind, _ANY)
    bending = body.shape.bending if isinstance(body, Ribbed) else body.bending
    loads = {"tension": _TENSION} if bending < 1 else {}
    loads |= {"bending": _BENDING} if bending > 0 else {}
    labels = [(symbol, x, y) for _, symbol, x, y in section.sizes]
    labels += [
        (f"side view, in {' and '.join(loads)}", 135, 180),
        (f"section: {section.name}", 395, 180),
    ]
    weld = _WELD if geometry.at_weld_toe else ""
    return _FRAME.format(
        body=_SIDE + weld + section.body,
        crack=(_IN_THE_MIDDLE if kind == "centre" else _FROM_THE_TOP) + section.crack,
        loads="".join(f'<path d="{arrow}"/>' for arrows in loads.values() for arrow in arrows),
        sizes="".join(f'<path d="{arrow}"/>' for arrow, *_ in section.sizes),
        labels="".join(f'<text x="{x}" y="{y}">{words}</text>' for words, x, y in labels),
    )

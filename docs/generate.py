"""`python -m docs.generate` rewrites the parts of the manual that the code declares."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from core import load, preset_names
from core.charts.method import LOADS, method
from core.schema.alternatives import Alternatives, Way
from core.schema.fields import Shape, shapes
from core.schema.findings.validity import DECLARED
from core.schema.inputs import LIFE, Inputs
from core.schema.limits import LINK_BYTES, LOCAL, SERVER
from core.schema.wording import typed
from core.studies.catalogue import EVERY_KIND, KINDS, model_of
from core.studies.study import LifeStudy, Study
from core.verification import compared, papers

_PART = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
_SIGNS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def _value(shape: Shape) -> str:
    sides = [
        side
        for side in _SIGNS
        if side in shape.limits and not (side == "gt" and "ge" in shape.limits)
    ]
    limits = [f"{_SIGNS[side]} {shape.limits[side]:.4g}" for side in sides]
    if shape.kind == "choice":
        return ", ".join(f"`{choice}`" for choice in shape.choices)
    if shape.kind == "table":
        needed = shape.about.headings(())
        optional = [
            f"optionally {one.heading}" for one in (shape.about.columns or ())[len(needed) :]
        ]
        return f"rows of [{'; '.join([*needed, *optional])}]"
    kind = (
        f"[{shape.model.__name__}](#{shape.model.__name__.lower()})"
        if shape.kind == "group" and shape.model
        else ""
    )
    return ", ".join(["names, each " * shape.named + (kind or shape.kind), *limits])


def _default(shape: Shape) -> str:
    if shape.default is None:
        return "none" if shape.optional else "required"
    if shape.kind == "group":
        return ""
    shown = shape.default.mean if shape.kind == "random" else shape.default
    if isinstance(shown, tuple):
        return f"`[{', '.join(map(typed, shown))}]`"
    return f"`{shown if isinstance(shown, str) else typed(shown)}`" if shown != "" else "none"


def _ways(choice: Alternatives) -> str:
    """A sentence on which keys go together."""

    def keys(way: Way) -> str:
        needed, optional = (", ".join(map("`{}`".format, some)) for some in (way.needs, way.takes))
        return " and ".join(filter(None, [needed, optional and f"optionally {optional}"]))

    if choice.key:
        ways = (f"`{way.tag}` takes {keys(way)}" for way in choice.ways if way.keys)
        return f"By `{choice.key}`: {'; '.join(ways)}."
    lead = "Give at most one of" if choice.optional else "Give one of"
    return f"{lead}: {'; or '.join(map(keys, choice.ways))}."


def _group(title: str, model: type[Inputs], left_out: Iterable[str] = ()) -> str:
    rows = []
    for name, shape in shapes(model).items():
        about = shape.about
        meaning = f"{about.label} {about.symbol}".strip() + f". {about.help}"
        unit = about.unit.replace(LIFE, "unit of life")
        if name not in left_out:
            rows.append((f"`{name}`", meaning.strip(), unit, _value(shape), _default(shape)))
    either = "".join(f"\n{_ways(choice)}\n" for choice in model.alternatives)
    return f"### {title}\n\n{_table(('Key', 'Meaning', 'Unit', 'Value', 'Default'), rows)}{either}"


def _members(model: type[Inputs]) -> Iterator[type[Inputs]]:
    for shape in shapes(model).values():
        if shape.kind == "group" and shape.model:
            yield shape.model
            yield from _members(shape.model)


def _inherited(model: type[Study]) -> set[str]:
    """The keys that a kind of study takes unchanged from every study of a life."""
    own = (
        vars(layer).get("__annotations__", ())
        for layer in model.mro()
        if layer not in LifeStudy.mro()
    )
    return set(shapes(LifeStudy)).difference(*own)


def inputs() -> str:
    models = [model_of(kind) for kind in EVERY_KIND]
    common = [
        _group("Every study", Study),
        _group("Every study but the mill and the fits", LifeStudy, shapes(Study)),
    ]
    kinds = [
        _group(f"study: {kind}", model, _inherited(model))
        for kind, model in zip(EVERY_KIND, models, strict=True)
    ]
    groups = [
        _group(group.__name__, group)
        for group in dict.fromkeys(group for model in models for group in _members(model))
    ]
    return "\n".join(["## Studies\n", *common, *kinds, "## Groups\n", *groups])


def methods() -> str:
    def section(kind: str, title: str) -> str:
        text = method(kind)
        equations = [
            (meaning, formula.replace("|", "&#124;")) for meaning, formula in text.equations
        ]
        lists = (
            f"{heading}:\n\n" + "".join(f"- {item}\n" for item in items)
            for heading, items in (("Assumptions", text.assumptions), ("Limits", text.limits))
            if items
        )
        return "\n".join(
            [
                f"## {title}\n\n{text.summary}\n",
                _table(("What", "How"), equations),
                *lists,
            ]
        )

    titles = {kind: about.title for kind, about in EVERY_KIND.items()} | {LOADS: "Kinds of load"}
    return "\n".join(map(section, titles, titles.values()))


def ranges() -> str:
    for kind in EVERY_KIND:
        model_of(kind)  # a law declares its range when it is imported
    laws: dict[str, list[str]] = {}
    for validity in DECLARED.values():
        for statement in validity.statements:
            laws.setdefault(statement, []).append(validity.law)
    groups: dict[str, list[str]] = {}
    for statement, names in laws.items():
        groups.setdefault("<br>".join(sorted(names)), []).append(statement)
    return _table(
        ("Laws", "Range"), ((names, "<br>".join(texts)) for names, texts in sorted(groups.items()))
    )


def published() -> str:
    rows = ((title, *check.row()) for title, checks in papers.GROUPS.items() for check in checks())
    sources = "".join(f"- **{title}.** {papers.sources(title)}\n" for title in papers.GROUPS)
    return sources + "\n" + _table(("Study", *compared.HEADER), rows)


def presets() -> str:
    rows = (
        (f"`{name}`", KINDS[load(name).study].title, load(name).title) for name in preset_names()
    )
    return _table(("Preset", "Study", "Title"), rows)


def limits() -> str:
    named = {
        "Trials": "trials",
        "Rows of a table": "steps",
        "Regimes or conditions": "names",
        "Study file, bytes": "study_bytes",
        "A fit's study file, bytes": "fit_bytes",
    }
    rows = [
        (label, *(f"{getattr(place, name):,}" for place in (SERVER, LOCAL)))
        for label, name in named.items()
    ]
    return _table(
        ("", "Dashboard", "Command line and library"),
        [*rows, ("Link, bytes", *[f"{LINK_BYTES:,}"] * 2)],
    )


def refreshed(page: str) -> str:
    parts = {part.__name__: part for part in (inputs, methods, ranges, published, presets, limits)}
    return _PART.sub(lambda match: f"{match[1]}\n{parts[match[2]]()}\n{match[3]}", page)


if __name__ == "__main__":
    for path in Path(__file__).parent.glob("*.md"):
        path.write_text(refreshed(path.read_text("utf-8")), "utf-8")

"""Whole studies, drawn from the declarations of their inputs, edges included."""

from hypothesis import strategies as st

from core.schema.alternatives import Presence
from core.schema.fields import shapes
from core.schema.inputs import LARGEST, SMALLEST
from core.studies.catalogue import model_of

NAMES = st.text(
    st.characters(exclude_categories=("Cc", "Cs")), min_size=1, max_size=8
) | st.sampled_from(
    ["1e7", "no", "null", "a.b", "z.x", "<b>", "=1+1", "a: b", " x ", "<<", "bending", "%{x}"]
)


def _rarely(usual, rare, odds=12):
    return st.integers(0, odds).flatmap(lambda lot: rare if lot == odds else usual)


def _number(shape):
    limits = shape.limits
    low, high = limits.get("ge", limits.get("gt", -LARGEST)), limits.get("le", LARGEST)
    example = (
        shape.about.example if isinstance(shape.about.example, int | float) else shape.default or 5
    )
    span = shape.about.span or (example / 2, example * 2)
    usual = st.floats(max(span[0], low), min(span[1], high)).map(
        lambda value: float(f"{value:.4g}") * (abs(value) > 1e-20)
    )
    edges = [
        value for value in (low, high, 0, SMALLEST, 1e-9, 1e-3, 1, 1e9) if low <= value <= high
    ]
    return _rarely(usual, st.sampled_from([value for value in edges if value != limits.get("gt")]))


@st.composite
def _random(draw, shape):
    low, high = shape.model.implied
    mean = draw(
        _number(shape._replace(limits={"ge": max(low, -LARGEST), "le": min(high, LARGEST)}))
    )
    if draw(st.integers(0, 3)) == 0:
        return mean
    cov = draw(
        _rarely(st.sampled_from([0, 0.02, 0.1, 0.3]), st.sampled_from([1e-13, 1e-9, 1, 10, 1e6]))
    )
    law = {"mean": mean} | (
        {"cov": cov} if draw(st.booleans()) else {"sd": min(cov * abs(mean), LARGEST)}
    )
    if mean > 0:
        law["distribution"] = draw(st.sampled_from(["normal", "lognormal", "weibull", "uniform"]))
        if draw(st.integers(0, 3)) == 0:
            law["min"] = max(low, mean * draw(st.sampled_from([0.5, 0.99, 1])))
        if draw(st.integers(0, 3)) == 0 or shape.name == "amplitude":
            law["max"] = min(high, mean * draw(st.sampled_from([1.01, 2, 5])))
    return law


def _table(shape):
    if shape.name == "records":
        return st.lists(
            st.lists(st.sampled_from([-0.1, 0, 0.02, 1e5]), min_size=3, max_size=3),
            min_size=1,
            max_size=3,
        )
    if shape.name == "observed":
        return st.lists(
            st.tuples(st.floats(0.1, 100), st.sampled_from([0, 0.1, 0.9, 1])).map(list), max_size=3
        )
    first = _rarely(
        st.integers(1, 40).map(
            lambda step: step * (1 if shape.about.columns[0].unit == "mm" else 7.5)
        ),
        st.sampled_from([0, 1e-20, 1e12]),
    )
    second = _rarely(st.sampled_from([0.01, 0.5, 1, 1.5]), st.sampled_from([0, 1e-25, 1e12]))
    row = st.tuples(first, second)
    if shape.about.optional_columns:
        row |= st.tuples(first, second, st.sampled_from([-300, 0, 40, 1e12]))
    rows = st.lists(
        row.map(list), min_size=1 + (shape.name == "psd"), max_size=5, unique_by=lambda row: row[0]
    )
    return rows.map(sorted) if shape.name == "psd" else rows


def _value(shape):
    special = {
        "trials": st.sampled_from([20, 300]),
        "precision": st.sampled_from([None] * 5 + [0.5]),
        "curve": st.none(),
        "gamma": st.lists(st.sampled_from([1e-6, 10, 50, 90, 99.9999999]), max_size=2),
        "unit": NAMES,
        # Finite elements take seconds a shape, and have tests of their own.
        "kind": st.sampled_from([kind for kind in shape.choices if kind != "rib"] or [None]),
    }
    if shape.name in special:
        return special[shape.name]
    return {
        "number": lambda: _number(shape),
        "whole": lambda: st.sampled_from([1, 1000, 10**9]),
        "text": lambda: NAMES,
        "choice": lambda: st.sampled_from(shape.choices),
        "numbers": lambda: st.lists(st.sampled_from([SMALLEST, 0.5, 7, 3000, LARGEST]), max_size=3),
        "table": lambda: _table(shape),
        "random": lambda: _random(shape),
    }[shape.kind]()


@st.composite
def _group(draw, model, ways=()):
    """`ways` are those that a key of the enclosing group has set."""
    known, chosen, group = shapes(model), dict(ways), {}
    for choice in model.alternatives:
        if choice.key:
            group[choice.key] = draw(_value(known[choice.key]))
        elif choice not in chosen:
            chosen[choice] = draw(st.sampled_from(choice.ways))
    presence = Presence(model.alternatives, group.get, chosen)
    needed = {name for name, choice, _ in presence.needed() if not choice.optional}
    for name, shape in known.items():
        if name in group or not presence.applies(name):
            continue
        if shape.optional and name not in needed and draw(st.booleans()):
            continue
        if name == "field" and draw(st.booleans()):
            continue  # Returns make a crack's run many times as long.
        if options := presence.options(name):
            value = st.sampled_from(options)
        elif name in ("field", "tests"):
            # Rows that are drawn at random can almost never be fitted.
            value = _rarely(st.just(shape.about.example), _group(shape.model))
        elif shape.kind == "group":
            set_ways = [one for one in shape.model.alternatives if one.set_by]
            value = _group(shape.model, [(one, one.ways[one.set_by in group]) for one in set_ways])
        else:
            value = _value(shape)
        group[name] = draw(
            st.dictionaries(NAMES, value, min_size=1, max_size=2) if shape.named else value
        )
    return group


def documents(kind):
    """Most are legal studies. The rest must be refused by name."""
    return _group(model_of(kind)).map(lambda group: {"format": 1, "study": kind, **group})

"""The kinds of study, their presentations, and the one way from a document to a checked study."""

import importlib
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeVar, overload

from pydantic import ValidationError

from ..schema.errors import InputError, KeyPath
from ..schema.inputs import Inputs, walk
from ..schema.limits import LOCAL, Limits
from ..schema.messages import explain
from .presentation import LifePresentation, Presentation
from .study import FORMAT, LifeStudy, Study

S = TypeVar("S", bound=Study)
L = TypeVar("L", bound=LifeStudy)


class StudyKind(NamedTuple):
    title: str
    question: str
    first_preset: str


KINDS = {
    "durability": StudyKind(
        "Durability",
        "How long does a part last under its service loading, and with what probability?",
        "three-regimes",
    ),
    "shaft": StudyKind(
        "Crane shaft",
        "How long does a shaft last under bending and torsion, and what diameter does it need?",
        "shaft-published",
    ),
    "weld": StudyKind(
        "Weld",
        "Does a welded detail pass its code's fatigue check, and with what risk?",
        "weld-crane-girder",
    ),
    "crack": StudyKind(
        "Crack",
        "How much longer may a cracked part stay in service, and how often must it be inspected?",
        "link-frozen-ground",
    ),
    "frame": StudyKind(
        "Railway frame",
        "How does each source of scatter eat into the safe life?",
        "frame-published",
    ),
    "mill": StudyKind(
        "Rolling-mill drive",
        "How hard does the bite hit the spindles, and what does that cost in life?",
        "mill-roughing-stand",
    ),
}


FITS = {
    "life": StudyKind(
        "Life data", "How long do these parts last, and how many more will fail?", "life"
    ),
    "sn": StudyKind("S-N tests", "Which S-N curve do these specimens give?", "sn"),
    "staircase": StudyKind(
        "Staircase test", "What fatigue strength does this up-and-down test give?", "staircase"
    ),
    "paris": StudyKind("Growth tests", "Which Paris constants do these cracks give?", "paris"),
}
"""Studies that hold rows of test results.

They share one page, and a link starts from an empty one of its kind.
"""
EVERY_KIND = KINDS | FITS


def route_of(kind: str) -> str:
    return "test-results" if kind in FITS else kind


def model_of(kind: str) -> type[Study]:
    """The class of a kind of study, which has the kind's name and is in a module of that name.

    Only the kinds in use are imported.
    """
    module = importlib.import_module(f".fits.{kind}" if kind in FITS else f".{kind}", __package__)
    model: type[Study] = getattr(module, kind.title())
    return model


@overload
def presentation(study: L) -> LifePresentation[L]: ...
@overload
def presentation(study: S) -> Presentation[S]: ...
def presentation(study: Study) -> Presentation[Any]:
    """The object that words and shows this study and its results.

    A weld's is `WeldPresentation` in `weld/presentation.py`, and an S-N fit's is
    `SnFitPresentation` in `fits/presentation/sn.py`. Only the kinds in use are imported.
    """
    kind = study.study
    if kind in FITS:
        module, name = f".fits.presentation.{kind}", f"{kind.title()}FitPresentation"
    else:
        module, name = f".{kind}.presentation", f"{kind.title()}Presentation"
    shown: Presentation[Any] = getattr(importlib.import_module(module, __package__), name)(study)
    return shown


def check_format(version: object) -> None:
    if type(version) is int and version > FORMAT:
        message = (
            f"is {version}, but this Gammalife reads up to format {FORMAT}. Upgrade it to open "
            "the study."
        )
        raise InputError.at({("format",): message})
    if type(version) is not int or version != FORMAT:
        raise InputError.at({("format",): f"must be given, as {FORMAT}"})


def validate(document: Any, limits: Limits = LOCAL) -> Study:
    """Build a checked study from a plain document, or raise an InputError that names the fields."""
    if not isinstance(document, Mapping):
        raise InputError(
            "This is not a study: it should be a mapping that starts with the keys "
            "format and study."
        )
    check_format(document.get("format"))
    kind = document.get("study")
    if not isinstance(kind, str) or kind not in EVERY_KIND:
        raise InputError.at({("study",): f"must be one of: {', '.join(EVERY_KIND)}"})
    try:
        study = model_of(kind).model_validate(dict(document))
    except ValidationError as error:
        raise InputError.at(explain(error, model_of(kind))) from None
    if problems := _beyond(study, limits):
        raise InputError.at(problems)
    return study


def _beyond(study: Study, limits: Limits) -> dict[KeyPath, str]:
    """A message for each input that is larger than the size limits allow, by its path."""
    sizes: dict[KeyPath, tuple[int, int, str]] = {}
    entries = list(walk(study))
    for entry in entries:
        if entry.about.columns:
            sizes[entry.path] = (
                len(entry.value),
                limits.table_rows if study.study in FITS else limits.steps,
                "rows",
            )
        elif entry.path == ("simulation", "trials"):
            sizes[entry.path] = (entry.value, limits.trials, "trials")
    groups = {(): study} | {one.path: one.value for one in entries if isinstance(one.value, Inputs)}
    sizes |= {
        (*path, name): (len(value), limits.names, "entries")
        for path, group in groups.items()
        for name, value in group
        if isinstance(value, dict)
    }
    return {
        path: f"{size:,} {things} are too many; the limit {limits.where} is {limit:,}"
        for path, (size, limit, things) in sizes.items()
        if size > limit
    }

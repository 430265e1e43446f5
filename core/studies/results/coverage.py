"""Which doubt an interval covers, in words."""

from collections.abc import Iterable, Sequence

from ...stats.curve import Doubt

HEADING = "Bounds cover"
_WORDS: dict[Doubt, tuple[str, str]] = {
    "field": ("field returns", "the doubt that the field returns leave"),
    "sn_fit": ("S-N fit", "the doubt in the S-N fit"),
    "growth_fit": ("growth fit", "the doubt in the growth fit"),
    "data": ("limited data", "the doubt that the limited data leave"),
    "chance": ("chance", "the chance in which parts fail"),
    "sampling": ("sampling", "sampling error"),
}


def joined(*covers: Iterable[Doubt]) -> tuple[Doubt, ...]:
    """The doubts in any of these lists, each once and in a fixed order."""
    every = {doubt for doubts in covers for doubt in doubts}
    return tuple(doubt for doubt in _WORDS if doubt in every)


def briefly(covers: Sequence[Doubt]) -> str:
    """The doubts in a few words, for a cell of a table."""
    return (
        "sampling only"
        if tuple(covers) == ("sampling",)
        else ", ".join(_WORDS[one][0] for one in joined(covers))
    )


def in_full(covers: Sequence[Doubt]) -> str:
    """The doubts in full, worded to follow "The bounds cover"."""
    *first, last = [_WORDS[doubt][1] for doubt in joined(covers)] or [""]
    if first:
        return f"{', '.join(first)} and {last}"
    return f"{last} only" if tuple(covers) == ("sampling",) else last


def sentence(covers: Sequence[Doubt]) -> str:
    return f"The 95% bounds cover {in_full(covers)}." if covers else ""


def note(bounded: Iterable[tuple[str, tuple[Doubt, ...]]]) -> str:
    """Sentences on what some bounds cover and leave out, from each one's label and doubts.

    The doubts that most of them cover are stated once, and the others are named as exceptions.
    """
    labels: dict[tuple[Doubt, ...], list[str]] = {}
    for label, covers in dict.fromkeys(bounded):
        if covers:
            labels.setdefault(joined(covers), []).append(label)
    if not labels:
        return ""
    usual = max(labels, key=lambda covers: len(labels[covers]))
    sentences = [sentence(usual)]
    for covers, named in labels.items():
        if covers != usual:
            sentences.append(f"{'; '.join(named)}: {in_full(covers)}.")
    if "data" not in usual:
        inputs = "other inputs" if any(map(beyond_sampling, labels)) else "inputs"
        sentences.append(f"The {inputs} and the model count as exact.")
    return " ".join(sentences)


def beyond_sampling(covers: Sequence[Doubt]) -> bool:
    return bool(set(covers) - {"sampling"})

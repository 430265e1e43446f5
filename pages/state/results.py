"""Results that all users share, in a cache with a size, and a queue for the heavy ones."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

import streamlit as st
from cachetools import LRUCache

from core.stats.simulate import Runner
from core.studies.result import Result
from core.studies.study import LifeStudy, Study

T = TypeVar("T")

CACHE_BYTES = 200_000_000
_PATIENCE = 0.4
_HEAVY_LIVES, _HEAVY_PRECISION = 1_000_000, 0.02


def _size(value: Any) -> int:
    if isinstance(size := getattr(value, "nbytes", None), int):
        return size + 500
    if isinstance(value, Mapping):
        return sum(map(_size, value.values()))
    members = value if isinstance(value, tuple | list) else getattr(value, "__dict__", {}).values()
    return 100 + (len(value) if isinstance(value, str) else sum(map(_size, members)))


_cache: LRUCache[Hashable, tuple[Any, int]] = LRUCache(CACHE_BYTES, getsizeof=lambda entry: entry[1])
_lock = threading.Lock()
_heavy = threading.Semaphore()


def identity(study: Study) -> str:
    """All that bears on the numbers, the verdict and the warnings."""
    prose = {"title", "source", "notes", "provenance"} | (set() if study.evidence else {"observed"})
    return study.model_dump_json(exclude=prose) + repr(study.provenance.get("placeholder"))


def is_heavy(study: Study) -> bool:
    if not (isinstance(study, LifeStudy) and study.simulated):
        return False
    # A fine precision takes millions of trials, however few were asked for.
    fine = (study.report.precision or 1) < _HEAVY_PRECISION
    return fine or study.simulation.trials * len(study.curve_labels()) >= _HEAVY_LIVES


def result_of(study: Study) -> Result:
    return cached("Working out the study", study, study.compute)


def cached(label: str, study: Study, work: Callable[[Runner], T], *arguments: Hashable) -> T:
    """The answer of `work`, which the label, the study and the arguments must determine."""
    key, place = (label, identity(study), *arguments), st.empty()
    with _lock:
        entry = _cache.get(key)
    if entry is None:
        with _turn(study, place):
            value = work(Runner(progress=_bar(label, place), chunk_blocks=8))
        entry = (value, _size(value) + _size(key) + 2000)
        if entry[1] <= CACHE_BYTES:
            with _lock:
                _cache[key] = entry
    found: T = entry[0]
    return found


def _bar(label: str, place: Any) -> Callable[[float], None]:
    """Drawing the bar is also what lets a newer slider move stop the work."""
    due = time.monotonic() + _PATIENCE

    def tell(done: float) -> None:
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + 0.1
            place.progress(min(done, 1.0), label)

    return tell


@contextmanager
def _turn(study: Study, place: Any) -> Iterator[None]:
    """Heavy studies run one at a time, which bounds memory and leaves a core to everyone else."""
    heavy, start = is_heavy(study), time.monotonic()
    while heavy and not _heavy.acquire(timeout=0.3):
        place.progress(0.0, f"Waiting for another large study to finish, {time.monotonic() - start:.0f} s")
    try:
        yield
    finally:
        if heavy:
            _heavy.release()
    place.empty()

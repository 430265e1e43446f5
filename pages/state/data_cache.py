"""Parsed files and their fits, in a cache with a size, and a queue for the large ones."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any, TypeVar

import streamlit as st
from cachetools import TTLCache

T = TypeVar("T")

CACHE_BYTES = 1_500_000_000
HEAVY_BYTES = 5_000_000
_SECONDS = 3600

_cache: TTLCache[Hashable, tuple[Any, int]] = TTLCache(CACHE_BYTES, _SECONDS, getsizeof=lambda entry: entry[1])
_lock = threading.Lock()
_heavy = threading.Semaphore()


def kept(key: Hashable, work: Callable[[], T], weight: int) -> T:
    """The answer of `work`, which `key` must determine. `weight` is the size of the file behind it."""
    with _lock:
        entry = _cache.get(key)
    if entry is None:
        # Stored before the notice is cleared, which is where a newer click would stop this run.
        with _turn() if weight > HEAVY_BYTES else nullcontext():
            value = work()
            entry = (value, getattr(value, "nbytes", min(weight, 40_000_000)) + 200_000)
            with _lock:
                if entry[1] <= CACHE_BYTES:
                    _cache[key] = entry
    found: T = entry[0]
    return found


@contextmanager
def _turn() -> Iterator[None]:
    """Large files go one at a time, which bounds memory and leaves a core to everyone else."""
    start = time.monotonic()
    while not _heavy.acquire(timeout=1):
        _notice(f"Waiting for another large file to finish, {time.monotonic() - start:.0f} s")
    try:
        _notice("Working through a large file…")
        yield
    finally:
        _heavy.release()
        _notice("")


def _notice(text: str) -> None:
    """In the one place that the page has set aside, so that no widget moves while a file is read."""
    place = st.session_state["data notice"]
    if text:
        place.info(text)
    else:
        place.empty()


def reserve_notice() -> None:
    st.session_state["data notice"] = st.empty()

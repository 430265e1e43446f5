"""The functions by which pages send work through the work gate: studies, files and downloads."""

import time
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any, TypeVar

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from core.files.links import Opened, from_params
from core.schema.limits import SERVER
from core.stats.memo import reusing
from core.stats.simulate import Runner
from core.studies.catalogue import presentation
from core.studies.results.result import Result
from core.studies.study import Study
from core.studies.study.thinning import thinned

from .gate import Gate, Status, Watcher
from .shelf import shelf
from .turns import POLL_SECONDS

T = TypeVar("T")

GATE = Gate()
RESULTS, FILES = shelf(200_000_000), shelf(1_500_000_000)
_LARGE_RESULT = 30_000_000
_BYTES_A_SECOND = 15_000_000
_PATIENCE = 0.4
"""Seconds that work may take before a progress bar appears."""
_BROWSER_WAITS = 180
"""Seconds after which Streamlit's download button gives up."""


def identity(study: Study) -> str:
    """A cache key of everything in a study that affects its figures, verdict or warnings."""
    prose = {"title", "source", "notes", "provenance"} | (set() if study.evidence else {"observed"})
    return study.model_dump_json(exclude=prose) + repr(study.provenance.get("placeholder"))


def result_of(study: Study, slow: Callable[[], object] | None = None) -> Result:
    """The study's result, cached for all users.

    `slow` is called once, just before the progress bar appears, if the work takes that long.
    """

    def work(runner: Runner) -> Result:
        return thinned(study.compute(runner), presentation(study).read_all, _LARGE_RESULT)

    return shared("Working out the study", ("result", identity(study)), work, slow)


def cached(label: str, study: Study, work: Callable[[Runner], T], *arguments: Hashable) -> T:
    """Run `work` on a study through the gate, and cache the answer.

    The cache key is the file and line where `work` is defined, the study and the `arguments`, so
    these must determine the answer. `label` is the text of the progress bar.
    """
    code = (work.func if isinstance(work, partial) else work).__code__
    return shared(label, (code.co_filename, code.co_firstlineno, identity(study), *arguments), work)


def shared(
    label: str, key: Hashable, work: Callable[[Runner], T], slow: Callable[[], object] | None = None
) -> T:
    """Run `work` through the gate, and cache the answer under `key`, which must determine it.

    A progress bar with the text `label` appears at the place on the page where this is called.
    `slow` is as for `result_of`.
    """
    with _Bar(label, None if GATE.working else st.empty(), slow) as bar, reusing():
        return GATE.answer(key, work, RESULTS, bar)


def from_file(key: Hashable, work: Callable[[], T], weight: int, *, shown: bool = True) -> T:
    """Run `work` on a file of `weight` bytes through the gate, and cache the answer under `key`.

    With `shown` false, as in a callback, there is no progress bar and the work is never dropped.
    """

    def size(value: Any) -> int:
        return int(getattr(value, "nbytes", min(weight, 40_000_000))) + 200_000

    expected = weight / _BYTES_A_SECOND
    if GATE.working or not shown:
        return GATE.answer(key, lambda _: work(), FILES, lambda _: None, expected, size)
    place = st.session_state["data notice"]
    with _Bar("Working through the file", place, expected=expected) as bar:
        return GATE.answer(key, lambda _: work(), FILES, bar, expected, size)


def from_link(address: Sequence[tuple[str, str]], kind: str | None) -> Opened:
    """Open the study in a link's query parameters, through the gate."""
    weight = 100 * sum(len(text) for _, text in address)  # a link's tables are compressed
    return from_file(
        ("link", kind, *address), partial(from_params, address, kind, SERVER), weight, shown=False
    )


def reserve_notice() -> None:
    """Reserve one place for the progress of all work on a file, so that no widget moves."""
    st.session_state["data notice"] = st.empty()


def on_request(key: Hashable, work: Callable[[Runner], bytes]) -> Callable[[], bytes]:
    """Return the function that a download button calls, in a thread of its own, for its bytes.

    To show the progress on the page, call `shared` with the same key.
    """
    context = get_script_run_ctx()
    session = context.session_id if context else ""

    def content() -> bytes:
        try:
            with reusing():
                return GATE.answer(key, work, RESULTS, _while_open(session))
        except _AbandonedError:
            return b"The download was broken off. Please ask for it again."

    return content


class _AbandonedError(BaseException):
    """Stops a download. It is not an Exception, so that no handler in the work catches it."""


def _while_open(session: str) -> Watcher:
    """A watcher that stops a download once the browser has given up or has disconnected."""
    end = time.monotonic() + _BROWSER_WAITS

    def watch(_: Status) -> None:
        if time.monotonic() > end or (
            runtime.exists() and not runtime.get_instance().is_active_session(session)
        ):
            raise _AbandonedError

    return watch


class _Bar:
    """A watcher that draws a progress bar on the page.

    Streamlit raises an exception inside it when the user has moved on or has closed the tab.
    """

    def __init__(
        self,
        label: str,
        place: Any,
        slow: Callable[[], object] | None = None,
        expected: float = 0.0,
    ) -> None:
        self._label, self._place, self._slow, self._drawn = label, place, slow, False
        self._start = time.monotonic()
        self._due = self._start + (_PATIENCE if expected < _PATIENCE else 0.0)

    def __enter__(self) -> Watcher:
        return self._watch

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if self._drawn and (kind is None or issubclass(kind, Exception)):
            self._place.empty()

    def _watch(self, status: Status) -> None:
        if context := get_script_run_ctx(suppress_warning=True):
            context.yield_check()
        if (now := time.monotonic()) < self._due:
            return
        if self._slow and not self._drawn:
            self._slow()
        self._due, self._drawn = now + 2 * POLL_SECONDS, True
        words = "Waiting for other large work" if status.queued else self._label
        self._place.progress(status.done, f"{words}, {now - self._start:.0f} s")

"""Points at which long work can be paused or dropped. Outside a server they do nothing."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_pacer: ContextVar[Callable[[], None] | None] = ContextVar("pacer", default=None)


def checkpoint() -> None:
    """Call this in any loop that may run long, and never while holding a lock. It may sleep, or raise."""
    if pacer := _pacer.get():
        pacer()


@contextmanager
def paced_by(pacer: Callable[[], None]) -> Iterator[None]:
    token = _pacer.set(pacer)
    try:
        yield
    finally:
        _pacer.reset(token)

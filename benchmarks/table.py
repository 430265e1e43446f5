"""One row of the results, and how things are timed."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple

from core.stats import memo


class Row(NamedTuple):
    work: str
    ours: str
    peer: str
    result: str
    target: str
    met: bool

    def line(self) -> str:
        return f"| {' | '.join(self[:5])} | {'yes' if self.met else '**no**'} |"


HEADER = "| Work | Gammalife | Peer | Result | Target | Met |\n|---|---|---|---|---|---|"


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:,.0f} ms" if seconds >= 0.1 else f"{1000 * seconds:.3g} ms"


def within(work: str, ours: float, name: str, peer: float, limit: float) -> Row:
    """Our time may be at most `limit` times the peer's."""
    times = milliseconds(ours), f"{name}, {milliseconds(peer)}"
    return Row(work, *times, f"{ours / peer:.2f}× the time", f"≤ {limit:g}×", ours <= limit * peer)


def faster(work: str, ours: float, name: str, peer: float, factor: float) -> Row:
    times = milliseconds(ours), f"{name}, {milliseconds(peer)}"
    return Row(work, *times, f"{peer / ours:.1f}× as fast", f"≥ {factor:g}×", peer >= factor * ours)


def timed(*works: Callable[[], object], rounds: int = 7) -> list[float]:
    """The median seconds of each. They take turns, so that a busy moment slows them alike."""
    taken: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, times in zip(works, taken, strict=True):
            memo.forget()  # no round may live off the last
            start = time.perf_counter()
            work()
            times.append(time.perf_counter() - start)
    return [statistics.median(times[1:]) for times in taken]


def agree(what: str, ours: float, theirs: float, tolerance: float) -> None:
    """A fast wrong answer is no result."""
    if not abs(ours - theirs) <= tolerance * abs(theirs):
        raise SystemExit(f"{what}: Gammalife gives {ours}, and the reference {theirs}.")

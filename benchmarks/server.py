"""The server's time for a slider move: alone, and among twenty users; and for the slowest tabs."""

import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import psutil

from core import load
from core.decisions.sensitivity import sensitivity
from core.stats.memo import reusing
from core.stats.simulate import Runner
from core.studies.catalogue import KINDS
from core.studies.crack.decisions import longest_interval, risk_by_interval

from .serving import serve
from .table import Row, milliseconds, timed
from .user import expected_figures, opening, position, visiting

_LIMITS = {
    "durability": 0.1,
    "tested-lever": 0.2,
    "shaft": 0.15,
    "shaft-from-drawing": 0.15,
    "weld": 0.1,
    "crack": 0.2,
    "growth-tests": 0.2,
    "initiation-tests": 0.2,
    "frame": 0.15,
    "mill": 0.15,
}


def session(
    url: str, kind: str, seed: int, moves: int, pause: float = 0.0
) -> tuple[list[float], bool]:
    """One user's seconds for each move, and whether the last move showed that user's own right
    numbers.
    """
    chance, seconds = random.Random(seed), []
    with visiting(url, kind) as user:
        user.rerun()
        for _ in range(moves):
            time.sleep(pause * 2 * chance.random())
            seconds.append(user.rerun(value := position(kind, chance.random())))
    return seconds, not user.errors and user.figures == expected_figures(kind, value)


def crowd(url: str, moves: int, pause: float, users: int = 20) -> tuple[list[float], bool]:
    kinds = [list(KINDS)[index % len(KINDS)] for index in range(users)]
    with ThreadPoolExecutor(users) as pool:
        visits = list(
            pool.map(lambda seed: session(url, kinds[seed], 100 + seed, moves, pause), range(users))
        )
    return [time for seconds, _ in visits for time in seconds], all(right for _, right in visits)


def _spread(seconds: list[float]) -> str:
    slow = statistics.quantiles(seconds, n=20)[-1]
    return f"median {milliseconds(statistics.median(seconds))}, 95% {milliseconds(slow)}"


def _tabs() -> Iterator[Row]:
    """What the tabs work out, from nothing kept."""
    fleet: Any = load("link-inspected-fleet")

    def interval() -> None:
        with reusing():
            risk_by_interval(fleet, Runner())
            longest_interval(fleet, Runner())

    times = timed(interval, partial(sensitivity, fleet), rounds=2)
    for name, seconds in zip(("Interval", "Drivers"), times, strict=True):
        yield Row(f"The inspected fleet: {name}", f"{seconds:.1f} s", "", "", "< 3 s", seconds < 3)


def rows() -> Iterator[Row]:
    with serve() as server:
        alone = {}
        for kind, limit in _LIMITS.items():
            seconds, right = session(server.url, kind, 1, 25)
            alone[kind] = median = statistics.median(seconds)
            work = (
                "Server time of a slider move: "
                f"{(KINDS[kind] if kind in KINDS else opening(kind)).title.lower()}"
            )
            yield Row(
                work,
                milliseconds(median),
                "",
                "",
                f"< {milliseconds(limit)}",
                right and median < limit,
            )

        seconds, right = crowd(server.url, 10, 2.0)
        memory = psutil.Process(server.pid).memory_info().rss / 1e6
        work, peer = (
            "20 users, each moving a slider every 2 s",
            f"one user, {milliseconds(statistics.median(alone.values()))}",
        )
        yield Row(
            work,
            _spread(seconds),
            peer,
            f"{memory:.0f} MB after 200 moves",
            "right numbers, no error",
            right,
        )
        seconds, right = crowd(server.url, 15, 0.0)
        memory = psutil.Process(server.pid).memory_info().rss / 1e6
        yield Row(
            "The same with no pause",
            _spread(seconds),
            peer,
            f"{memory:.0f} MB after 500 moves",
            "the same",
            right,
        )
    yield from _tabs()

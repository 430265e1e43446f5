"""Many users on one server."""

import threading

import pytest

from benchmarks.server import crowd
from benchmarks.serving import serve
from core import load, revise
from pages.state import results


def test_twenty_users_each_get_their_own_numbers():
    with serve() as server:
        seconds, right = crowd(server.url, moves=3, pause=0)
    assert len(seconds) == 60
    assert right


@pytest.mark.parametrize("changes", [{"simulation.trials": 1_000_000}, {"report.precision": 0.001}])
def test_a_light_study_passes_a_heavy_one_and_a_second_heavy_one_waits(changes):
    light = load("three-regimes")
    heavy = revise(light, changes)
    started, release, order = threading.Event(), threading.Event(), []

    def hog(_):
        started.set()
        release.wait(60)
        order.append("first")

    works = {"first": hog, "second": lambda _: order.append("second")}
    first, second = (threading.Thread(target=results.cached, args=(name, heavy, work)) for name, work in works.items())
    first.start()
    started.wait(60)
    second.start()
    second.join(0.5)
    results.cached(f"light {changes}", light, lambda _: order.append("light"))
    release.set()
    first.join()
    second.join()
    assert order == ["light", "first", "second"]

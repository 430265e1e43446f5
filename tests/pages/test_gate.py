"""The gate. Nothing here is timed: work is held on events, and computations are counted."""

import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

import core
from core.files.curves_csv import curves_csv
from core.schema.errors import InputError
from core.schema.pace import checkpoint
from core.studies.catalogue import presentation
from core.studies.durability import Durability
from core.studies.study.thinning import thinned
from pages.state import gate as gates
from pages.state import results, turns
from pages.state.shelf import shelf, size_of

LONG = 60
HEAVY, HEAVIER = 1.0, 100.0


class LeftError(BaseException):
    """As Streamlit's, it is no Exception."""


class User:
    """Asks in a thread of their own."""

    def __init__(self, desk, key, work, expected=0.0):
        self.left, self.told, self.queued, self.statuses = (
            False,
            threading.Event(),
            threading.Event(),
            [],
        )
        self.future = desk.pool.submit(
            desk.gate.answer, key, work, desk.shelf, self.watch, expected
        )
        desk.users.append(self)

    def watch(self, status):
        self.statuses.append(status)
        self.told.set()
        if status.queued:
            self.queued.set()
        if self.left:
            raise LeftError

    def answer(self):
        return self.future.result(LONG)

    def leave(self):
        self.left = True
        return self


class Held:
    """Work that goes on until it is released."""

    def __init__(self, value="answer"):
        self.value, self.runs, self.started, self.release = (
            value,
            0,
            threading.Event(),
            threading.Event(),
        )

    def __call__(self, runner):
        self.runs += 1
        runner.tell(0.25)
        self.started.set()
        while not self.release.wait(0.002):
            checkpoint()
        return self.value


@pytest.fixture
def desk(monkeypatch):
    monkeypatch.setattr(gates, "GRACE_SECONDS", 0)
    with ThreadPoolExecutor(10) as pool:
        desk = SimpleNamespace(gate=gates.Gate(), shelf=shelf(1_000_000), pool=pool, users=[])
        yield desk
        for user in desk.users:
            user.leave()


def test_equal_requests_are_worked_out_once_and_all_see_the_progress(desk):
    work = Held()
    first = User(desk, "report", work)
    assert work.started.wait(LONG)
    others = [User(desk, "report", work) for _ in range(5)]
    assert all(user.told.wait(LONG) and user.statuses[0].done == 0.25 for user in others)
    work.release.set()
    assert [user.answer() for user in (first, *others, User(desk, "report", work))] == [
        "answer"
    ] * 7
    assert work.runs == 1


def test_work_is_dropped_when_the_last_user_leaves_and_not_before(desk):
    work = Held()
    first = User(desk, "report", work)
    assert work.started.wait(LONG)
    second, third = User(desk, "report", work), User(desk, "report", work)
    assert second.told.wait(LONG) and third.told.wait(LONG)
    first.leave()
    assert isinstance(second.leave().future.exception(LONG), LeftError)
    assert not first.future.done()  # its thread works on for the third
    assert isinstance(third.leave().future.exception(LONG), LeftError)
    assert isinstance(first.future.exception(LONG), LeftError)
    assert work.runs == 1 and not desk.shelf


def test_a_click_on_another_tab_does_not_start_heavy_work_afresh(desk, monkeypatch):
    monkeypatch.setattr(gates, "GRACE_SECONDS", LONG)
    work = Held()
    before = User(desk, "study", work, HEAVY)
    assert work.started.wait(LONG)
    before.leave().told.clear()
    before.told.wait(0.1)
    after = User(desk, "study", work, HEAVY)
    assert after.told.wait(LONG)
    work.release.set()
    assert after.answer() == "answer" and work.runs == 1
    assert isinstance(before.future.exception(LONG), LeftError)


def test_light_work_passes_heavy_work_and_the_less_heavy_goes_first(desk):
    report, equal, tab = Held(), Held(), Held()
    first = User(desk, "report", report, HEAVIER)
    assert report.started.wait(LONG)
    second = User(desk, "another report", equal, HEAVIER)
    assert second.queued.wait(LONG)
    assert User(desk, "slider", lambda _: "light").answer() == "light"
    third = User(desk, "tab", tab, HEAVY)
    assert tab.started.wait(LONG) and first.queued.wait(LONG)
    tab.release.set()
    assert third.answer() == "answer" and not equal.runs
    report.release.set()
    equal.release.set()
    assert first.answer() == second.answer() == "answer"


def test_work_of_unknown_cost_is_weighed_as_it_runs(desk, monkeypatch):
    clock = threading.local()
    monkeypatch.setattr(
        gates, "time", SimpleNamespace(thread_time=lambda: getattr(clock, "seconds", 0))
    )
    held, steps = Held(), []

    def growing(_):
        for clock.seconds in (0.1, 0.2, 0.5):
            checkpoint()
            steps.append(clock.seconds)

    User(desk, "held", held, 0.5)
    assert held.started.wait(LONG)
    user = User(desk, "growing", growing)
    assert user.queued.wait(LONG) and steps == [0.1, 0.2]
    held.release.set()
    user.answer()
    assert steps == [0.1, 0.2, 0.5]


def test_heavy_work_stands_aside_while_a_page_is_drawn_but_not_for_ever(desk, monkeypatch):
    work = Held()
    work.release.set()
    with desk.gate.turns.drawing():
        monkeypatch.setattr(turns, "_ASIDE", 0.001)
        assert User(desk, "first", lambda _: 1, HEAVY).answer() == 1
        monkeypatch.setattr(turns, "_ASIDE", LONG)
        desk.gate.turns._slice_ends = 0
        user = User(desk, "second", work, HEAVY)
        assert user.told.wait(LONG) and not work.started.wait(0.1)
    assert user.answer() == "answer"


def test_work_that_needs_the_answer_of_queued_work_gives_up_its_turn(desk):
    go, inside = threading.Event(), threading.Event()

    def report(_):
        inside.set()
        go.wait(LONG)
        return "report of " + desk.gate.answer("study", None, desk.shelf, None)

    first = User(desk, "report", report, HEAVY)
    assert inside.wait(LONG)
    assert User(desk, "study", lambda _: "study", HEAVY).queued.wait(LONG)
    go.set()
    assert first.answer() == "report of study"


def test_a_refusal_is_kept_and_a_crash_is_not(desk):
    faults = [InputError("bad", {("part",): "bad"}), ZeroDivisionError(), ZeroDivisionError()]

    def work(_):
        raise faults.pop(0)

    assert [User(desk, "file", work).future.exception(LONG).problems for _ in range(2)] == [
        {("part",): "bad"}
    ] * 2
    assert all(
        isinstance(User(desk, "bug", work).future.exception(LONG), ZeroDivisionError)
        for _ in range(2)
    )
    assert not faults


def test_the_shelf_has_a_size_and_keeps_an_answer_that_outgrows_it(desk):
    for key in range(10):
        User(desk, key, lambda _: SimpleNamespace(nbytes=300_000)).answer()
    assert sorted(desk.shelf) == [7, 8, 9]
    User(desk, 10, lambda _: SimpleNamespace(nbytes=5_000_000)).answer()
    assert sorted(desk.shelf) == [9, 10]
    result = core.run(core.load("three-regimes"))
    held = sum(curve.lives.nbytes for curve in result.curves.values())
    assert held <= size_of(result) < 1.1 * held


def test_six_clicks_on_report_are_one_piece_of_work_which_ends_with_the_tab(monkeypatch):
    asked, tab = set(), SimpleNamespace(open=True)
    everyone = threading.Event()

    def is_active_session(_):
        asked.add(threading.get_ident())
        if len(asked) == 6:
            everyone.set()
        return tab.open

    server = SimpleNamespace(is_active_session=is_active_session)
    monkeypatch.setattr(
        results, "runtime", SimpleNamespace(exists=lambda: True, get_instance=lambda: server)
    )
    monkeypatch.setattr(gates, "GRACE_SECONDS", 0)
    study, runs = core.revise(core.load("link-inspected-fleet"), {"simulation.trials": 300_000}), []

    def report(runner):
        runs.append("started")
        while True:  # as long as it takes, so that only being dropped ends it
            study.compute(runner)

    with ThreadPoolExecutor(7) as pool:
        clicks = [pool.submit(results.on_request("fleet's report", report)) for _ in range(6)]
        try:
            assert everyone.wait(LONG)
            assert (
                pool.submit(results.on_request("another's file", lambda _: b"file")).result(LONG)
                == b"file"
            )
            assert runs == ["started"]
        finally:
            tab.open = False
        assert all(b"broken off" in click.result(LONG) for click in clicks)


def test_a_result_that_would_outgrow_the_shelf_is_thinned_and_worked_out_once(monkeypatch):
    regimes = {f"regime {index}": {"mean": 270 + 5 * index, "cov": 0.1} for index in range(3)}
    report = {"precision": 0.05, "at": [0.1, 1], "required_life": 1}
    study = core.revise(core.load("three-regimes"), {"regimes": regimes, "report": report})
    whole, runs, compute = core.run(study), [], Durability.compute
    monkeypatch.setattr(Durability, "compute", lambda *given: runs.append(1) or compute(*given))
    monkeypatch.setattr(results, "_LARGE_RESULT", 1_000_000)
    monkeypatch.setattr(results, "RESULTS", shelf(size_of(whole) // 2))
    shown = [results.result_of(study) for _ in range(3)][-1]
    assert len(runs) == 1 and size_of(shown) < size_of(whole) / 5
    assert shown.to_dict() == whole.to_dict()


@pytest.mark.parametrize(
    ("preset", "changes"),
    [
        ("three-regimes", {}),
        ("tested-lever", {"report.precision": 0.1}),
        ("link-inspected-fleet", {}),
    ],
)
def test_thinning_keeps_every_figure_and_moves_the_rest_by_a_tenth_of_its_error(preset, changes):
    study = core.revise(core.load(preset), changes)
    whole, thin = core.run(study), thinned(core.run(study), presentation(study).read_all, 0)
    assert size_of(thin) < size_of(whole) / 3
    assert thin.to_dict() == whole.to_dict() and presentation(study).headlines(
        thin
    ) == presentation(study).headlines(whole)
    assert curves_csv([(study, thin)]) == curves_csv([(study, whole)])
    full, kept = whole.curves[study.main_curve].sampled, thin.curves[study.main_curve].sampled
    lives = full.lives[::97]
    exact, near = full.failure_band(lives), kept.failure_band(lives)
    assert (abs(near.value - exact.value) <= 0.1 * (exact.high - exact.low)).all()

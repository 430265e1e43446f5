"""Time and memory of very long runs on the command line."""

import json
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress

import psutil

from .serving import ROOT
from .table import Row, agree


def _run(trials: float, *options: str) -> tuple[float, float, float]:
    """Seconds, the peak of resident megabytes, and the 90% life."""
    command = [sys.executable, "-m", "core.cli", "run", "three-regimes", "--json", *options]
    start, peak = time.perf_counter(), 0
    with subprocess.Popen(
        [*command, "--set", f"simulation.trials={trials}"], cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as job:
        watched = psutil.Process(job.pid)
        while job.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(own.memory_info().rss for own in (watched, *watched.children(recursive=True))))
            time.sleep(0.02)
        life = json.loads(job.communicate()[0])["curves"]["heavy"]["gamma_life"][0]["value"]
    return time.perf_counter() - start, peak / 1e6, life


def rows() -> Iterator[Row]:
    (short, _, near), (long, peak, life) = _run(1e7), _run(1e8)
    agree("90% life", life, near, 0.003)
    ours, peer = f"{long:.1f} s, {peak:.0f} MB", f"10⁷ trials, {short:.1f} s"
    met = long <= 11 * short and peak < 500
    yield Row("10⁸ trials of three regimes", ours, peer, f"{long / short:.1f}× the time", "linear, < 500 MB", met)
    shared, peak, same = _run(1e8, "--workers", "2")
    agree("90% life on two workers", same, life, 0)
    ours, peer = f"{shared:.1f} s, {peak:.0f} MB", f"one worker, {long:.1f} s"
    yield Row("The same with `--workers 2`", ours, peer, f"{long / shared:.1f}× as fast", "same numbers", True)

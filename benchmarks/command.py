"""One run of the command line, watched from outside."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from typing import NamedTuple

import psutil

from .serving import ROOT


class Finished(NamedTuple):
    status: int
    printed: str
    seconds: float
    megabytes: float
    """The peak of resident memory, with that of its workers."""

    @property
    def cost(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:,.0f} MB"


def gammalife(*words: str, seconds: float = 600, megabytes: float = 8000) -> Finished:
    return python("-m", "core.cli", *words, "--json", seconds=seconds, megabytes=megabytes)


def python(*words: str, seconds: float = 600, megabytes: float = 8000) -> Finished:
    """The command is killed when it passes either cap."""
    start, peak = time.perf_counter(), 0.0
    with tempfile.TemporaryFile("w+", encoding="utf-8") as out:
        command = [sys.executable, *words]
        with subprocess.Popen(command, cwd=ROOT, stdout=out, stderr=subprocess.DEVNULL) as job:
            watched = psutil.Process(job.pid)
            while job.poll() is None:
                with suppress(psutil.Error):
                    family = (watched, *watched.children(recursive=True))
                    peak = max(peak, sum(member.memory_info().rss for member in family) / 1e6)
                if peak > megabytes or time.perf_counter() - start > seconds:
                    job.kill()
                time.sleep(0.02)
        out.seek(0)
        return Finished(job.returncode, out.read(), time.perf_counter() - start, peak)

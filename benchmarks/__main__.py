"""`python -m benchmarks [GROUP...]` prints the tables that docs/performance.md holds."""

import compileall
import importlib
import sys
import time
from pathlib import Path

from core.cli.threads import keep_blas_serial

USUAL = ("numerics", "cracks", "loggers", "server", "shared", "browser", "limits")
GROUPS = (*USUAL, "scale", "largest", "coverage", "agreement")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"Unknown: {', '.join(unknown)}. The groups are {', '.join(GROUPS)}.")
    keep_blas_serial()
    from .table import HEADER

    for package in ("core", "pages"):  # as an install would
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    for group in sys.argv[1:] or USUAL:
        start = time.monotonic()
        print(f"\n## {group.title()}\n\n{HEADER}")
        for row in importlib.import_module(f"benchmarks.{group}").rows():
            print(row.line(), flush=True)
        print(f"({group}: {time.monotonic() - start:.0f} s)", file=sys.stderr)

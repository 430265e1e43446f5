"""`python -m benchmarks [GROUP...]` prints the table that docs/performance.md holds."""

import compileall
import importlib
import sys
from pathlib import Path

from core.cli.threads import keep_blas_serial

from .table import HEADER

GROUPS = ("numerics", "cracks", "scale", "loggers", "limits", "coverage", "server", "browser")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"Unknown: {', '.join(unknown)}. The groups are {', '.join(GROUPS)}.")
    keep_blas_serial()
    for package in ("core", "pages"):  # as an install would
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    print(HEADER)
    for group in sys.argv[1:] or GROUPS:
        for row in importlib.import_module(f"benchmarks.{group}").rows():
            print(row.line(), flush=True)

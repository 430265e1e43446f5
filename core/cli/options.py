"""What the commands that take a study have in common."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from ..files.link_values import read_value
from ..files.sources import load_with_baseline
from ..schema.errors import InputError
from ..studies.document import revise, surprises
from ..studies.study import Study

settings = click.option(
    "--set", "settings", multiple=True, metavar="PATH=VALUE", help="Change an input, such as part.slope.mean=9."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print strict JSON, one line for each result.")
OUTPUT = click.Path(dir_okay=False, path_type=Path)


def open_study(source: str, settings: Sequence[str] = ()) -> tuple[Study, Study | None, list[str]]:
    """The study with its changes, the baseline if its link has one, and warnings on the changes."""
    study, baseline = load_with_baseline(source)
    changes: dict[str, Any] = {}
    for setting in settings:
        path, _, text = setting.partition("=")
        if not text.strip():
            raise InputError(f"--set {setting} gives no value. Write PATH=VALUE, or PATH=null to remove an input.")
        try:
            changes[path.strip()] = read_value(text)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
    changed = revise(study, changes) if changes else study
    return changed, baseline, [f"--set {text}" for text in surprises(study, changed, changes)]


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None


@contextmanager
def executor(workers: int, scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler is None:
        if workers == 1:
            yield None
            return
        with ProcessPoolExecutor(workers) as pool:
            yield pool
        return
    if workers > 1:
        raise InputError("Give --workers or --scheduler, but only one of these.")
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask. Install Gammalife with its extra: pip install ".[cluster]"') from None
    try:
        client = Client(scheduler, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: no Dask scheduler answers at {scheduler} ({error}).") from None
    with client:
        if not client.nthreads():
            raise InputError(f"--scheduler: the cluster at {scheduler} has no workers.")
        yield client.get_executor(pure=False)

"""Arrow's columns, which come from Parquet files and DataFrames, as channels or as text."""

from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np
import pyarrow as pa

from ..schema.errors import InputError
from ..schema.limits import Limits
from .loggers.channel import Channel, Samples
from .reading import Reading
from .table import Table, read_table

_TICKS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}


def channel_of(field: Any, size: int, column: Callable[[], Any]) -> Channel:
    """`column` fetches the field's values when they are wanted."""
    stated, form = field.metadata or {}, field.type
    unit = (stated.get(b"unit") or stated.get(b"units") or b"").decode(errors="replace")
    name = "" if field.name.startswith("__index_level") else field.name

    def numbers() -> Samples:
        return Samples(column().cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False))

    def seconds() -> Samples:
        ticks = column().cast(pa.int64()).to_numpy(zero_copy_only=False)
        return Samples((ticks - np.nan_to_num(ticks[:1])) * _TICKS[form.unit])

    def texts() -> Samples:
        return Samples(column().to_numpy(zero_copy_only=False))

    if pa.types.is_integer(form) or pa.types.is_floating(form) or pa.types.is_decimal(form):
        return Channel(name, unit, size, numbers)
    if pa.types.is_timestamp(form) or pa.types.is_duration(form) or pa.types.is_time64(form):
        return Channel(name, "", size, seconds, kind="time")
    return Channel(name, "", size, texts, kind="text")


def require_rows(rows: int, columns: int, limits: Limits) -> None:
    if rows > limits.table_rows or rows * columns > limits.table_bytes // 20:
        raise InputError(f"The table has {rows:,} rows of {columns:,} cells, which is over the limit {limits.where}.")


def table_of(frame: Any, reading: Reading, limits: Limits) -> Table:
    """An Arrow table, read as its cells would be if they were pasted."""
    require_rows(frame.num_rows, frame.num_columns, limits)
    kept = [at for at, name in enumerate(frame.column_names) if not name.startswith("__index_level")]
    rows = [[frame.column_names[at] for at in kept], *zip(*(frame.column(at).to_pylist() for at in kept), strict=True)]
    text = "".join("\t".join(map(_text, row)) + "\n" for row in rows)
    return read_table(text, "", replace(reading, separator="tab", decimal="point"), limits)


def _text(cell: object) -> str:
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".removesuffix(".000")
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else " ".join(str(cell).replace('"', "″").split())

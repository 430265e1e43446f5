"""What a file was taken to say, as evidence."""

from collections.abc import Iterable

from ..readers.table import Table
from ..schema.evidence import Evidence


def source_of(file: str, table: Table, columns: str, warnings: Iterable[str]) -> Evidence:
    """`columns` says how they were understood."""
    reading = " ".join(f"{text[:1].upper()}{text[1:]}." for text in (table.summary, columns))
    return Evidence.of(file or "A table", reading, warnings)

"""The one reader of tables: text files, workbooks and pasted cells, as people really save them.

Importing this package is cheap. `table.read_table` is the full reader.
"""

from ..schema.limits import SERVER, Limits


def read_pairs(
    source: bytes | str, name: str = "", limits: Limits = SERVER
) -> tuple[tuple[tuple[float, float], ...], list[str]]:
    """The rows of a table of two numeric columns, and what the user should know of how it was read.

    >>> read_pairs("level;share\\n302,5;1 200\\n250;80")
    (((302.5, 1200.0), (250.0, 80.0)), [])
    """
    from .pairs import pairs_of

    return pairs_of(source, name, limits)

"""Writes one sheet of a workbook as text. It runs as a program of its own, under a cap on memory.

The parser allocates a sheet's whole rectangle, and aborts its process if it cannot. So one stray
cell in a far corner would otherwise take the server down.

Standard input is the workbook. The output is a line of JSON, then rows with U+001F between cells.
"""

import contextlib
import io
import json
import re
import sys

_DOUBTFUL = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def _text(value: object) -> str:
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A fourth decimal tells the reader that the point parts no thousands.
        return text + "0" if _DOUBTFUL.fullmatch(text) else text
    return " ".join(str(value).replace('"', "″").split())


def main(wanted: str, memory: int) -> None:
    from python_calamine import CalamineWorkbook

    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [name for name in book.sheet_names if book.get_sheet_by_name(name).height]
    matching = [name for name in names if name.casefold() == wanted.casefold()]
    chosen, rows = None, []
    for name in matching if wanted else names:
        found = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        numbers = sum(isinstance(value, int | float) for row in found[:500] for value in row)
        if chosen is None or numbers > 2:
            chosen, rows = name, found
        if numbers > 2:
            break
    out = sys.stdout.buffer
    out.write(json.dumps({"sheets": names, "chosen": chosen}).encode() + b"\n")
    for row in rows:
        out.write("\x1f".join(map(_text, row)).rstrip("\x1f").encode(errors="replace") + b"\n")


if __name__ == "__main__":
    main(json.loads(sys.argv[1]), int(sys.argv[2]))

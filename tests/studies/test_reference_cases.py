"""The answers in tests/cases come from an independent implementation."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from core.cli import main

FOLDER = Path(__file__).parents[1] / "cases"
CASES = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted(FOLDER.glob("*-*.json"))}
CASES |= {case["name"]: case for case in json.loads((FOLDER / "files.json").read_text("utf-8"))}


def look_up(result, key):
    curve, quantity, *point = key.split("|")
    if curve == "figures":
        return result["figures"][quantity]
    found = result["curves"][curve][quantity]
    return (
        next(row["value"] for row in found if float(point[0]) in (row.get("at"), row.get("gamma"))) if point else found
    )


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_case(case, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path if "file" in case else FOLDER)
    if file := case.get("file"):
        Path(file["name"]).write_text(file["text"], file["encoding"])
    done = CliRunner().invoke(main, [*case["command"], "--json"], catch_exceptions=False)
    if "refusal" in case:
        assert done.exit_code == 2
        assert case["refusal"] in done.stderr
        return
    for key, (wanted, tolerance) in case["expect"].items():
        assert look_up(json.loads(done.stdout), key) == (wanted and pytest.approx(wanted, rel=tolerance)), key

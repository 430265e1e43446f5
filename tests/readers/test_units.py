"""The table of units is sound, and a short spelling counts only in its own place."""

import re
from typing import get_args

import pytest
from scipy import constants

from core.measured.sends.count_period import period_in
from core.readers.units import (
    Place,
    Quantity,
    _table,
    find_unit,
    fold,
    is_unit,
    spelt,
    unit_size,
    unit_within,
    units_of,
)
from core.schema import time_units

KSI = 1000 * constants.psi / 1e6


def test_the_table_has_no_misspelt_key_and_no_spelling_that_folding_would_hide():
    units = _table().units
    assert {unit.quantity for unit in units} == set(get_args(Quantity))
    assert {place for unit in units for place in unit.spellings} == set(get_args(Place))
    for unit in units:
        assert unit.size > 0
        assert all(find_unit(form, unit.quantity) == unit for form in unit.written)
        for place in unit.spellings.keys() - {"cased"}:
            # An escape such as \W is a capital that stands for no letter.
            letters = re.sub(r"\\.", "", unit.pattern(place))
            assert fold(letters) == letters


@pytest.mark.parametrize(
    ("quantity", "sizes"),
    [
        ("stress", {"Pa": 1e-6, "N/mm²": 1, "ГПа": 1e3, "psi": KSI / 1000, "ksi": KSI}),
        ("length", {"µm": 1e-3, "mm.": 1, "M": 1e3, "″": 25.4, "thou": constants.mil * 1e3}),
        ("distance", {"км": 1, "miles": constants.mile / 1e3}),
        ("force", {"N": 1e-3, "lbf": constants.lbf / 1e3, "kips": constants.lbf}),
        ("torque", {"kNm": 1e3, "MNm": 1e6, "tfm": 1e3 * constants.g}),
        ("torque", {"kgfm": constants.g, "ftlb": constants.lbf * constants.foot}),
        ("time", {"µs": 1e-6, "мкс": 1e-6, "ms": 1e-3, "Std.": 3600}),
    ],
)
def test_sizes_follow_from_the_definitions(quantity, sizes):
    assert {text: unit_size(text, quantity) for text in sizes} == pytest.approx(sizes, rel=1e-6)


def test_files_and_formulas_share_one_calendar():
    sizes = {unit.name: unit.size for unit in units_of("time")}
    for name in ("minute", "hour", "day", "week", "month", "year"):
        assert sizes[name] == getattr(time_units, name.upper())


@pytest.mark.parametrize(
    ("heading", "size"),
    [
        ("ΔK, MPa√m", 1),
        ("ΔK, MPa√mm", 1e-3**0.5),
        ("ΔK (ksi√in)", KSI * constants.inch**0.5),
        ("ΔK, kgf/mm^1.5", constants.g * 1e-3**0.5),
    ],
)
def test_a_unit_of_intensity_is_known_by_its_telling_part(heading, size):
    assert unit_within(heading, "intensity")[0].size == pytest.approx(size, rel=2e-6)


@pytest.mark.parametrize(
    ("text", "quantity"),
    [
        ("A", "time"),
        ("m", "time"),
        ("NS", "time"),
        ("год", "time"),
        ("tag", "time"),
        ("daily", "time"),
        ("millis", "time"),
        ("km", "length"),
        ("mN", "force"),
        ("mNm", "torque"),
        ("MNM", "torque"),
        ("", "torque"),
    ],
)
def test_a_spelling_with_two_meanings_is_given_no_size(text, quantity):
    assert unit_size(text, quantity) is None


def test_a_loose_spelling_does_not_make_a_unit_of_a_word():
    assert not any(map(is_unit, ["", "y", "tag", "me", "eps", "1e-6", "1", "tm", "unix"]))


def test_a_period_has_spellings_of_its_own():
    headings = ["n/a", "Zyklen pro Tag", "Cycles in 100 miles", "Cycles in 1 mile", "Annual cycles"]
    assert [period_in(heading, "year")[1:] for heading in headings] == [
        (1, "year"),
        (1, "day"),
        (100, "mile"),
        (1, "mile"),
        (1, "year"),
    ]


def test_a_unit_gets_back_its_letter_case_unless_the_case_is_its_meaning():
    assert list(map(spelt, ["KN", "mpa", "UM\\M", "mNm"])) == ["kN", "MPa", "µm/m", "mNm"]

"""A block is held against the damage summed cycle by cycle."""

import numpy as np
import pytest

from core.loads.condense import condense
from core.loads.condense_means import SLOPE
from core.loads.mean_stress import equivalent_amplitudes
from core.loads.rainflow import Cycles
from core.measured.signals.counting import STEPS
from core.schema.errors import InputError

AMPLITUDES = np.random.default_rng(1).rayleigh(30, 20_000)
COUNTS = np.ones(AMPLITUDES.size)


def damage_ratio(block, slope):
    return sum(count * level**slope for level, count in block) / np.sum(AMPLITUDES**slope)


@pytest.mark.parametrize("steps", [1, 2, 8, 200])
@pytest.mark.parametrize("slope", [3, 8.3, 25])
def test_damage_is_kept_at_the_chosen_slope(steps, slope):
    block = condense(AMPLITUDES, COUNTS, steps, slope)
    assert len(block) == steps
    assert block[0][0] == AMPLITUDES.max()
    assert damage_ratio(block, slope) == pytest.approx(1, rel=1e-9)


@pytest.mark.parametrize("slope", [3, 4, 8, 12])
def test_the_default_block_keeps_other_slopes_within_one_percent(slope):
    block = condense(AMPLITUDES, COUNTS, STEPS, SLOPE)
    assert sum(count for _, count in block) == AMPLITUDES.size
    assert damage_ratio(block, slope) == pytest.approx(1, abs=0.01)


def test_no_cycles():
    with pytest.raises(InputError, match="no cycles"):
        condense(np.zeros(3), np.ones(3), 8, 6)


def test_mean_stress_corrections_by_hand():
    cycles = Cycles(ranges=np.array([200.0, 20]), means=np.array([150.0, -100]), counts=np.ones(2))
    assert equivalent_amplitudes(cycles).tolist() == [100, 10]
    assert equivalent_amplitudes(cycles, psi=0.2).tolist() == [130, 0]
    assert equivalent_amplitudes(cycles, goodman=600) == pytest.approx([100 / 0.75, 10 * 6 / 7])
    with pytest.raises(InputError, match="above the highest stress, 250"):
        equivalent_amplitudes(cycles, goodman=240)

"""The torsional motion of a rotor that drives two rolls through elastic spindles with backlash.

Each spindle's twist φ follows

    φ″ = (M(t) − Mc)/J + (ΣM(t) − ΣMc)/Jr
    Mc = c·(φ − g) + 2ζ·√(cJ)·φ′    on the driving flank, where φ > g
    Mc = 0                          within the backlash g
    Mc = c·φ + 2ζ·√(cJ)·φ′          on the back flank, where φ < 0

φ and g are in rad. M is the rolling torque and Mc the spindle's torque, in N·m, and Σ sums over
both spindles. J is the roll's inertia and Jr the rotor's, in kg·m². c is the stiffness in N·m/rad,
and ζ the damping ratio. Source: "Rolling-mill drive" in docs/methods.md.

The "bite" is the entry of the strip between the rolls, during which M rises to its steady value.

The equations are linear while no gap opens or closes, so a matrix exponential carries the motion
exactly from one sample in time to the next.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from ..schema.errors import InputError
from ..schema.pace import checkpoint
from ..stats.arrays import Array, Indices

_SAMPLES_A_PERIOD = 200
"""With this many samples in a period, a peak between two of them is missed by at most 0.013%."""
MOST_PERIODS = 2_000
"""The longest motion that a study may ask for, in periods of the higher natural frequency."""
STATIC_RATIO = 5.0
"""A bite of more natural periods than this counts as static."""
_BATCH = 256
"""The most samples that are computed at once, before the contact is checked."""
_HALVINGS = 26
"""The bisections of one sample that find the moment at which a gap opens or closes."""


class Response(NamedTuple):
    times: Array
    """The time in seconds from the start of the bite."""
    torques: Array
    """The elastic torque in N·m, with one row for each spindle."""


@dataclass(frozen=True)
class Drive:
    """A drive and its steady rolling torques, in SI units. Arrays hold a value for each spindle."""

    inertia: Array
    stiffness: Array
    torque: Array
    damping_ratio: Array
    backlash: Array
    rotor_inertia: float | None
    """None for a rotor so heavy that its speed does not change."""

    @cached_property
    def mobility(self) -> Array:
        """The inverse inertia matrix, in 1/(kg·m²): 1/J on the diagonal, plus 1/Jr everywhere.

        It turns the unbalanced torques M − Mc into the accelerations φ″ of the twists.
        """
        return np.diag(1 / self.inertia) + (1 / self.rotor_inertia if self.rotor_inertia else 0)

    @cached_property
    def frequencies(self) -> Array:
        """The natural frequencies f in Hz with both gaps closed, the lower first.

        (2πf)² are the eigenvalues of √c·`mobility`·√c, where c is the diagonal stiffness matrix.
        """
        root = np.sqrt(self.stiffness)
        squares = np.linalg.eigvalsh(self.mobility * np.outer(root, root))
        return np.asarray(np.sqrt(np.maximum(squares, 1e-14 * squares[-1])) / (2 * np.pi))

    @property
    def flight(self) -> float:
        """The time in seconds that the steady torques take to close both gaps: max √(2·g·J/M)."""
        loaded = self.torque > 0
        return float(
            np.sqrt(2 * (self.backlash * self.inertia)[loaded] / self.torque[loaded]).max()
        )

    def respond(
        self,
        rise_time: float,
        exponential: bool,
        duration: float,
        samples_a_period: int = _SAMPLES_A_PERIOD,
    ) -> Response:
        """The spindles' torques for `duration` seconds from the start of the bite.

        `rise_time` is the length of a linear rise of the rolling torque, or the time constant of an
        `exponential` one, in seconds.
        """
        count = max(
            int(np.ceil(duration * self.frequencies[-1] * samples_a_period)), _SAMPLES_A_PERIOD
        )
        step = duration / count
        times, twists = _Motion(self, step, rise_time / step, exponential).run(count)
        return Response(times * step, twists * self.torque.max())


class _Motion:
    """The equations of motion in scaled units.

    Time is in samples, which are `step` seconds apart, and `rise` is the rise time in samples. A
    twist is multiplied by its stiffness and divided by the larger rolling torque. The state is

        0, 1    the twists
        2, 3    their rates
        4       the share of the rolling torque that has come on
        5       a constant 1, which carries the terms that do not depend on the state
    """

    def __init__(self, drive: Drive, step: float, rise: float, exponential: bool) -> None:
        self._coupling = drive.stiffness[:, None] * drive.mobility * step**2
        self._damping = 2 * drive.damping_ratio * np.sqrt(drive.inertia / drive.stiffness) / step
        self._loads = drive.torque / drive.torque.max()
        self._gaps = drive.backlash * drive.stiffness / drive.torque.max()
        self._rise, self._exponential = rise, exponential
        self._cached_propagators = cache(self._propagators)

    def _contact(self, states: Array) -> Indices:
        """Each spindle's contact: 1 on the driving flank, −1 on the back flank and 0 in the gap.

        The small margin keeps round-off from switching the contact to and fro.
        """
        twists = states[..., :2]
        flank = (twists > self._gaps).astype(np.intp) - (twists < -1e-12)
        return np.where(self._gaps > 0, flank, 1)

    def _matrix(self, contact: tuple[int, ...], rising: bool) -> Array:
        """The matrix A of state′ = A·state. `rising` says that the rolling torque still rises."""
        touching, matrix = np.abs(contact), np.zeros((6, 6))
        matrix[:2, 2:4] = np.eye(2)
        # The accelerations come from the springs, the dampers, the rolling torque and the backlash.
        matrix[2:4, :2] = -self._coupling * touching
        matrix[2:4, 2:4] = -self._coupling * (touching * self._damping)
        matrix[2:4, 4] = self._coupling @ self._loads
        matrix[2:4, 5] = self._coupling @ (self._gaps * (np.array(contact) > 0))
        if rising:
            # The share s rises as s′ = 1/rise, or as s′ = (1 − s)/rise if it is exponential.
            matrix[4, 4:] = np.array([-float(self._exponential), 1]) / self._rise
        return matrix

    def _propagators(self, contact: tuple[int, ...], rising: bool) -> tuple[Array, Array]:
        """The matrices that advance the state by 1, 2, 3... samples, and by 1/2, 1/4... of one."""
        from scipy.linalg import expm

        fractions = np.asarray(
            expm(self._matrix(contact, rising) * 0.5 ** np.arange(_HALVINGS + 1)[:, None, None]),
            float,
        )
        powers = fractions[:1]
        while len(powers) < _BATCH:
            powers = np.concatenate([powers, powers @ powers[-1]])
        return powers, fractions[1:]

    def run(self, count: int) -> tuple[Array, Array]:
        """The times and the scaled elastic torques over `count` samples, starting from rest."""
        # A shorter rise than this counts as a sudden step to the full torque.
        rising = self._rise > 1e-4
        state, time = np.array([0, 0, 0, 0, float(not rising), 1]), 0.0
        times, states = [np.zeros(1)], [state[None]]
        for _ in range(40 * MOST_PERIODS):
            checkpoint()
            if time >= count - 1e-6:
                twists = np.concatenate(states)[:, :2]
                elastic = np.maximum(twists - self._gaps, 0) + np.minimum(twists, 0)
                return np.concatenate(times), elastic.T
            ramp = rising and not self._exponential
            if ramp and time >= self._rise - 2.0 ** (1 - _HALVINGS):
                state, rising, ramp = np.append(state[:4], [1, 1]), False, False
            spans, reached = self._advance(
                state, rising, min(count, self._rise if ramp else count) - time
            )
            times.append(time + spans)
            states.append(reached)
            time, state = time + spans[-1], reached[-1]
        raise InputError.at(
            {("duration",): "holds too many impacts across the backlash. Shorten it"}
        )

    def _advance(self, state: Array, rising: bool, room: float) -> tuple[Array, Array]:
        """Advance by at most `room` samples, and return the elapsed times and the states reached.

        The motion advances in whole samples while the contact holds. If the contact changes within
        the next sample, bisection takes the motion to just beyond the change.
        """
        contact = self._contact(state)
        powers, fractions = self._cached_propagators(tuple(contact.tolist()), rising)
        ahead = powers[: int(min(room, _BATCH))] @ state
        same = int(np.append((self._contact(ahead) != contact).any(axis=1), True).argmax())
        if same:
            return np.arange(1.0, same + 1), ahead[:same]
        span = 0.0
        for halving, fraction in enumerate(fractions, 1):
            if (
                span + 0.5**halving < room
                and (self._contact(trial := fraction @ state) == contact).all()
            ):
                state, span = trial, span + 0.5**halving
        return np.array([span + 0.5**_HALVINGS]), (fractions[-1] @ state)[None]


def one_mass_factor(ratio: Array) -> Array:
    """The dynamic factor of one undamped mass under a linear rise: 1 + |sin πλ|/(πλ).

    `ratio` is λ, the rise time over the natural period (docs/methods.md).
    """
    return np.asarray(1 + np.abs(np.sinc(ratio)))

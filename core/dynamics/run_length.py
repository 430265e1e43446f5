"""How long a drive must be followed to hold its peak torques, and for its ringing to die away.

Backlash and the beat between the two modes can put a peak many periods after the bite. So the
length is found by following the motion, and doubling the time until nothing more happens.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .drive import Drive, Response

_SAME_PEAK = 1e-3
"""A later peak counts only if it is higher by this share."""
_LEAST_PERIODS = 10
"""The ringing is watched for at least this many of the drive's longest periods."""
_AT_REST = 0.01
"""Ringing has died away once its range is below this share of the peak torque."""


class Followed(NamedTuple):
    """A run, and whether it shows what was sought before it reached the size limit."""

    response: Response
    complete: bool


@dataclass(frozen=True)
class Bitten:
    """A drive under one bite. Times are in seconds.

    `rise_time` is the length of a linear rise of the rolling torque, or the time constant of an
    `exponential` one. No run is longer than `longest`.
    """

    drive: Drive
    rise_time: float
    exponential: bool
    longest: float

    @property
    def period(self) -> float:
        return float(1 / self.drive.frequencies[0])

    @property
    def loaded(self) -> float:
        """The time by which the rolling torque is within 0.1% of steady and the gaps have closed.

        An exponential rise takes ln 1000 time constants to get there.
        """
        rises = -math.log(_SAME_PEAK) if self.exponential else 1
        return rises * self.rise_time + self.drive.flight

    def respond(self, duration: float) -> Response:
        return self.drive.respond(self.rise_time, self.exponential, duration)

    def past_the_peaks(self, least: float) -> Followed:
        """A run of at least `least` seconds, with no new peak in the later half of its ringing."""

        def peaks_are_early(response: Response) -> bool:
            return peak_time(response) <= (self.loaded + float(response.times[-1])) / 2

        return self._until(peaks_are_early, least)

    def holding_the_peaks(self, least: float) -> Followed:
        """The run of `least` seconds if it holds both spindles' peaks, or else a longer one."""
        watched = self.past_the_peaks(least)
        if (
            watched.complete
            and peak_time(watched.response) + self.period / 4 <= least
            and not math.isclose(watched.response.times[-1], least, rel_tol=1e-6)
        ):
            return Followed(self.respond(least), True)
        return watched

    def to_rest(self, least: float, spindle: int) -> Followed:
        """A run of at least `least` seconds, in which this spindle's ringing has died away."""

        def at_rest(response: Response) -> bool:
            times, torques = response.times, response.torques[spindle]
            last = max((times[-1] - self.loaded) / 4, self.period)
            swing = np.ptp(torques[times >= times[-1] - last])
            return bool(swing <= _AT_REST * np.abs(torques).max())

        return self._until(at_rest, least)

    def _until(self, enough: Callable[[Response], bool], least: float) -> Followed:
        """Double the time after the bite until the run is `enough`, or reaches the size limit."""
        duration = max(least, self.loaded + self._first_look)
        while True:
            response = self.respond(min(duration, self.longest))
            complete = self.loaded + 2 * self.period <= self.longest and enough(response)
            if complete or duration >= self.longest:
                return Followed(response, complete)
            duration += duration - self.loaded

    @property
    def _first_look(self) -> float:
        """The time for which the ringing is watched at first.

        A rotor lets the spindles exchange their energy once in a beat, 1/(f₂ − f₁). Two beats are
        watched, unless damping ends them: a mode decays as exp(−2π·ζ·f·t).
        """
        least, (low, high) = _LEAST_PERIODS * self.period, self.drive.frequencies.tolist()
        if not self.drive.rotor_inertia:
            return least
        decay = 2 * math.pi * float(self.drive.damping_ratio.min()) * low
        rate = max((high - low) / 2, decay / -math.log(_AT_REST), 1 / self.longest)
        return max(least, 1 / rate)


def peak_time(response: Response) -> float:
    """The time in seconds by which both spindles have come within 0.1% of their peak torques."""
    sizes = np.abs(response.torques)
    reached = sizes >= (1 - _SAME_PEAK) * sizes.max(axis=1, keepdims=True)
    return float(response.times[reached.argmax(axis=1).max()])

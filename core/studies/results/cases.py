"""What each life curve of a study is the life of.

A curve's name is only its key in files and in JSON. Its case says what sets it apart from the
study's other curves. The lives of the named parts within a study are no curves: see `PartResult`.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    """The meaning of one life curve. A study with a single curve needs no subclass."""

    label: str
    leads: bool = True
    """Whether the headlines use this curve unless the user chooses another."""
    rival: bool = False
    """Whether it may equally be the true curve, so that the verdict must cover it."""


@dataclass(frozen=True)
class Regime(Case):
    """The life under one of several loads, any of which a part may get."""


@dataclass(frozen=True)
class Ending(Case):
    """The life up to one of several events, such as a crack's initiation or the fracture."""


@dataclass(frozen=True)
class Assumption(Case):
    """The same life under one of several assumptions on the scatter of the inputs."""

"""The drive of a rolling mill as the rolls bite."""

from .study import SPINDLES, BiteSweep, Mill

__all__ = ["SPINDLES", "BiteSweep", "Mill"]

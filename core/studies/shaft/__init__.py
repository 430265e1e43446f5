"""A shaft under bending and torsion."""

from .study import Shaft

__all__ = ["Shaft"]

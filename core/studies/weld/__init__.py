"""A welded detail, checked by its code."""

from .study import Weld

__all__ = ["Weld"]

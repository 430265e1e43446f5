"""Crack initiation and growth."""

from .study import Crack

__all__ = ["Crack"]

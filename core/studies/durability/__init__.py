"""The life of a part under its service loading."""

from .study import Durability

__all__ = ["Durability"]

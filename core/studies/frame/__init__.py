"""A railway frame under a random load."""

from .load import Load
from .study import Frame, MaterialLimit

__all__ = ["Frame", "Load", "MaterialLimit"]

"""A railway frame under a random load."""

from .load import FrameLoad
from .study import Frame, MaterialLimit

__all__ = ["Frame", "FrameLoad", "MaterialLimit"]

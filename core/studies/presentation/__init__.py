"""How a study and its result are worded and shown. `catalogue.presentation` finds a study's own."""

from .base import Presentation
from .life import LifePresentation

__all__ = ["LifePresentation", "Presentation"]

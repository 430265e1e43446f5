"""What every study has, and what every study of a life adds to it."""

from .base import FORMAT, Study, unit_of
from .life import LifeStudy
from .settings import Report, Simulation, Unit

__all__ = ["FORMAT", "LifeStudy", "Report", "Simulation", "Study", "Unit", "unit_of"]

"""From a logger's channels to counted cycles, a spectral density or a mill's bite."""

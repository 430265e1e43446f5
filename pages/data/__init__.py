"""The parts of the pages of measured data."""

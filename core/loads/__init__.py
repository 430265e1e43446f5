"""Conditions, blocks, spectra, rainflow counting and mean stress."""

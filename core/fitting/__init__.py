"""Fits of lives, S-N tests, staircases and crack growth, and their doubt."""

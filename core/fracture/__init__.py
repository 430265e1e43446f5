"""Geometry factors, finite elements, crack growth and inspection."""

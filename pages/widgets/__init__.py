"""Widgets made from the declarations of inputs, and the ways to show a result."""

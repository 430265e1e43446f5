"""Fits of test results. Each is a study that holds its rows."""

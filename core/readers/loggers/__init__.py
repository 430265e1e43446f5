"""The formats of loggers and test rigs, one to a file.

A binary format offers `NAME`, `matches(head)` and `catalogue(source)`, and is listed in `files.py`.
"""

"""The kinds of load that an operating condition can hold, one to a file."""

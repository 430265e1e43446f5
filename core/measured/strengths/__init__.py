"""From a table of S-N or staircase tests to a study."""

"""From a table of lives to a study."""

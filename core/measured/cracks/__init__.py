"""From a table of crack growth to a study."""

"""S-N curves and damage rules."""

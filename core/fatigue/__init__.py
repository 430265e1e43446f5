"""Load blocks, S-N curves, damage rules and rainflow counting."""

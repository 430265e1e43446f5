"""Study files, links, presets and exported curves."""

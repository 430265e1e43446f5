"""Questions asked of any reliability study: drivers, targets, sweeps and comparisons."""

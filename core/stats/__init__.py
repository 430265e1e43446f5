"""Random inputs, sampling, life distributions, tails and sensitivity."""

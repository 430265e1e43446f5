"""Random inputs, sampling, life distributions, censored fits, tails and sensitivity."""

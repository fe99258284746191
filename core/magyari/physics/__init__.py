"""The Magyari oscillators: their equations, spectra, wave functions and 1/D series."""

# How many states `states` lists when all are exact, and how far it searches for N.
DEFAULT_LEVELS, DEFAULT_MAX_N = 6, 100

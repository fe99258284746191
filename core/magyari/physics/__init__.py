"""The Magyari oscillators: their equations, spectra, wave functions and 1/D series."""

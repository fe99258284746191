"""The Magyari oscillators: their spectra, secular polynomials and 1/D series."""

"""From regular chains to the formulas and conditions that a user reads. `presenting.py` is the way in."""

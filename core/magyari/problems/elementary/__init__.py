"""Angles, exponentials and constants, reduced to algebra. `solving.py` is the way in."""

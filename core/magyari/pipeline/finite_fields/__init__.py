"""The points of a system in a finite field. `points.py` is the way in."""

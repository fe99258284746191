"""The polynomial solutions of a linear differential equation. `solving.py` is the way in."""

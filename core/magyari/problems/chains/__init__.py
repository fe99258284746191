"""Solutions as chains: each unknown in terms of earlier ones. `solving.py` is the way in."""

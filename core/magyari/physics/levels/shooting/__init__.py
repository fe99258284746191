"""Encloses the levels of one equation, by counting them with shots. It starts at `ladders.py`."""

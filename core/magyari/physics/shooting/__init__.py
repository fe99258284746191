"""Encloses the levels of one equation, by counting them with shots across cells. It starts at `ladders.py`."""

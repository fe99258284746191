"""A potential as it was typed, its range and its enclosures. `exact` and `levels` both start from these."""

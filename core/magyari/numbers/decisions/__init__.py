"""Exact questions about a combination of values: whether it is zero, and what its minimal polynomial is."""

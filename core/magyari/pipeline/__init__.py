"""The stages from a system to its solutions."""

"""Reads files of any format, and other libraries' objects."""

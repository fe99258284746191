"""Arithmetic with symbols and radicals, for problems that a program states and not a person."""

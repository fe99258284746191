"""Answers for generic values of parameters: computed at many values modulo primes, and interpolated."""

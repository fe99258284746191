"""Arithmetic modulo primes in the native kernel, and the way back to the rationals."""

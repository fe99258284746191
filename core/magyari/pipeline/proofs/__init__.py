"""Proofs of bases and of solutions that were found modulo primes. docs/guarantees.md has the arguments."""

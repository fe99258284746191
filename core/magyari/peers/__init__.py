"""Runs other programs and exchanges polynomials with them, for engines that wrap one and for `compare`."""

"""Algebraic numbers that give as many certified digits as are asked for."""

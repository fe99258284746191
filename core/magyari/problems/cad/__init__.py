"""Cylindrical algebraic decomposition, and the strata that take it to the solutions of equations."""

"""An exact wave function, and what follows from it: its nodes, zeros, norm and expectation values."""

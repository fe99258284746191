"""What follows from an exact wave function: its nodes, zeros, norm and expectation values."""

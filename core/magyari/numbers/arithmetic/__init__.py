"""Computing with values and approximations. `operators` and `order` are the ways in."""

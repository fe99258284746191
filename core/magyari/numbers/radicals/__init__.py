"""Short forms in radicals, such as 2**(1/3) and sqrt(2) + sqrt(3)."""

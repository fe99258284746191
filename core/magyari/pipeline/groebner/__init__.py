"""The first stage: from a system to its Groebner or involutive basis."""

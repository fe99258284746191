"""From a Schroedinger equation to the forms that an exact state can take: Kovacic's local analysis."""

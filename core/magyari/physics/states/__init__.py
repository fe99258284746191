"""The exact states of a potential, by case 1 of Kovacic's algorithm. docs/derivations.md explains it."""

"""Times plugins and other programs on the same problems, and compares their answers."""

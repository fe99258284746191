"""Many problems in one run, each with its result in a file of its own."""

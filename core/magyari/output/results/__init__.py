"""One module for each kind of result: its JSON document, its CSV rows, and its report for a reader."""

"""Results as JSON, tables, CSV and LaTeX."""

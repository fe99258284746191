"""Questions about real solutions: intervals, their number as parameters vary, and optima."""

"""Real functions of one variable, and what enclosures show of them: bounds, break points, poles and tails."""

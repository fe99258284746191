"""Tests answers against the question as it was typed. It shares no code with the way to those answers."""

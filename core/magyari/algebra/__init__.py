"""Rings, systems, bases and quotients: the values that flow between plugins."""

from magyari.algebra.pickling import teach_pickle

teach_pickle()

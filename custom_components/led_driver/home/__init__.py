"""Fitting into a home: areas and targets, power cuts, and the words that people use."""

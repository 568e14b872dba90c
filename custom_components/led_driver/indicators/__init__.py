"""Indicators: from the states of entities to layers."""

"""Displays: pure functions from text, digits, icons and images to pixels."""

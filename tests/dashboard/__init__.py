"""The card's side in Python."""

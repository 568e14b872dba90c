"""The ways that bytes reach a chip."""

"""A library that drives LED chips. It knows nothing of Home Assistant."""

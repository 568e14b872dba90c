"""Actions and their targets."""

"""From the call of an action to a command for each light that it means."""

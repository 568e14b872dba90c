"""Drawing, polling and recovering."""

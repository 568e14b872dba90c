"""What earlier releases stored and documented, which has to keep working."""

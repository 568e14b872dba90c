"""What tests and interrupts have told of an entry's LEDs."""

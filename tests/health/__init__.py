"""What the diagnostic entities and repairs say of the LEDs."""

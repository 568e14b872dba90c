"""What the event loop owns: lights, their states, and the actions that wait."""

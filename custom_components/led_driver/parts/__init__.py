"""The parts that users make of a chip: their LEDs, shapes, devices and areas."""

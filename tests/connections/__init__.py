"""LEDs on ESPHome nodes and on the network."""

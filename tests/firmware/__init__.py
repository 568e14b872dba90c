"""The real ESPHome firmware, built for Linux, with a real Home Assistant."""

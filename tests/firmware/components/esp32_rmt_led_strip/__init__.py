"""Stands in for the strip of the manual, which needs an ESP32."""

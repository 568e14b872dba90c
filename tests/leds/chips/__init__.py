"""Tests of the drivers, through Home Assistant and down to the ioctl."""

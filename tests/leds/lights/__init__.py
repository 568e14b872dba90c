"""Lights, their commands and their messages."""

"""Tests of the integration as a home meets it."""

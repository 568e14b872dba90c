"""Wording a value for a display, in ever shorter forms, and picking one."""

"""Pages: from entities, templates and actions to what a display shows in turn."""

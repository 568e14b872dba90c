"""Text, icons and images for displays: finding them, and drawing them off the loop."""

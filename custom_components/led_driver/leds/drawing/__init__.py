"""What the writer's thread owns: from layers to the pictures that a driver gets."""

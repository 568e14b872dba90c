"""From a picture to the whole numbers that a chip takes."""

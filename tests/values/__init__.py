"""How values are worded, and which form a display takes."""

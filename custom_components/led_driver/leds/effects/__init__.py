"""What a light can show: patterns, bars and pictures."""

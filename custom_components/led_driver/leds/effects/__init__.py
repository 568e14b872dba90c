"""What a light can show. Each kind of effect is one file."""

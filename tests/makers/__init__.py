"""The boards, as judged by their makers' libraries, which have run on real LEDs."""

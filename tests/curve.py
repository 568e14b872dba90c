"""The default brightness curve, as the manual gives it."""

KNEE = (12 / 255) ** (1 / 2.2)


def duties(color, brightness):
    """Return each channel's duty: gamma 2.2, but a straight line up to 12/255."""
    levels = [channel * brightness / 255**2 for channel in color]
    if not 0 < (top := max(levels)) < KNEE:
        return [level**2.2 for level in levels]
    strongest = (1 + 11 * max(top - 1 / 255, 0) / (KNEE - 1 / 255)) / 255
    return [strongest * (level / top) ** 2.2 for level in levels]

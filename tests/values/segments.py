"""Reading seven segments as a person would, by a table that is the tests' own."""

# Bit 0 is segment a. What looks like a digit is read as one, whatever was meant.
SEEN = dict(zip(bytes.fromhex("3f065b4f666d7d077f6f"), "0123456789", strict=True)) | {
    0x00: " ",
    0x08: "_",
    0x20: "'",
    0x30: "1",
    0x37: "N",
    0x38: "L",
    0x39: "C",
    0x3D: "6",
    0x3E: "U",
    0x40: "-",
    0x49: "≡",
    0x50: "r",
    0x54: "n",
    0x5E: "d",
    0x63: "°",
    0x67: "9",
    0x71: "F",
    0x73: "P",
    0x74: "h",
    0x77: "A",
    0x79: "E",
    0x7C: "b",
}


def read(columns):
    """Return what columns of eight segments say, without the blanks around it."""
    codes = [sum(bool(lit) << bit for bit, lit in enumerate(x)) for x in columns]
    return "".join(SEEN.get(x & 0x7F, "?") + "." * (x >> 7) for x in codes).strip()

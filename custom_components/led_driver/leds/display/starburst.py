r"""Letters for digits of fourteen segments.

To a to f they add the middle bar's halves, g and i, and the spokes h, j and k above
it and l, m and n below it:

     ---a---
    f h j k b
     -g- -i-
    e l m n c
     ---d---
"""

# Small letters take the shapes of capitals, which fourteen segments draw far better.
GLYPHS = {
    " ": "",
    "0": "abcdef",
    "1": "bc",
    "2": "abgied",
    "3": "abicd",
    "4": "fgibc",
    "5": "afgicd",
    "6": "afedcig",
    "7": "abc",
    "8": "abcdefgi",
    "9": "igfabcd",
    "A": "efabcgi",
    "B": "abcdjmi",
    "C": "afed",
    "D": "abcdjm",
    "E": "afedg",
    "F": "afeg",
    "G": "afedci",
    "H": "febcgi",
    "I": "ajmd",
    "J": "bcde",
    "K": "fegkn",
    "L": "fed",
    "M": "efhkbc",
    "N": "efhncb",
    "O": "abcdef",
    "P": "efabig",
    "Q": "abcdefn",
    "R": "efabign",
    "S": "afgicd",
    "T": "ajm",
    "U": "fedcb",
    "V": "felk",
    "W": "felncb",
    "X": "hnkl",
    "Y": "hkm",
    "Z": "akld",
    "m": "egmic",
    "-": "gi",
    "+": "gijm",
    "*": "gihjklmn",
    "=": "gid",
    "_": "d",
    "/": "kl",
    "\\": "hn",
    "|": "jm",
    "<": "kn",
    ">": "hl",
    "(": "kn",
    ")": "hl",
    "[": "afed",
    "]": "abcd",
    "^": "ln",
    "'": "j",
    '"': "fj",
    "°": "afjg",
    "%": "fgklic",
    "$": "afgicdjm",
    "#": "bcdgijm",
    "&": "ahkgedn",
    "@": "jibafed",
    "?": "abim,.",
    "!": "bc,.",
}

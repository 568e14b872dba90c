"""The numbers in a text, and where the text can be broken without changing one."""

import re

NUMBER = re.compile(r"[-+\u2212]?[$€£¥]?[.,]?\d+(?:[-.,:/' ]\d+)*[^\d\s/]{0,4}")
"""With its sign and any short unit, since the k of 12k is a part of it."""
TIME = re.compile(r"(\d\d?(?::\d\d)?):(\d\d)")
# A space between digits may part thousands.
_WORD = re.compile(r"(?:\S|(?<=\d) (?=\d))+ ?")
_CHARACTER = re.compile(rf"{NUMBER.pattern}|.")


def words(text: str) -> list[str]:
    """Return the words of a text, each with the space after it."""
    return _WORD.findall(text)


def characters(word: str) -> list[str]:
    """Return the characters of a word, of which a whole number counts as one."""
    return _CHARACTER.findall(word)


def is_numbers(text: str) -> bool:
    """Return whether every word has a number, as those of `H14° L6°` have."""
    return all(map(NUMBER.search, words(text)))

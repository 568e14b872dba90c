"""Why a page is skipped, and where it can fail."""

from enum import StrEnum


class SkipReason(StrEnum):
    """Why a page does not take its turns. The card has a text for each."""

    PROBLEM = "problem"
    NO_NIGHT = "no_night"
    """It is for the night, and its entry has no way to tell the night."""
    DAY_ONLY = "day_only"
    NIGHT_ONLY = "night_only"
    HOURS = "hours"
    CONDITION = "condition"
    EMPTY = "empty"
    SLOW = "slow"


class Step(StrEnum):
    """A part of a page's work. Its failure lasts until the same step succeeds."""

    START = "start"
    SUBSCRIBE = "subscribe"
    UPDATE = "update"
    """Reading what an entity has sent."""
    CHECK = "check"
    """Finding out whether there is anything to show."""
    DRAW = "draw"
    SHOW = "show"

"""What each command makes of a light's state.

They return the new state and change nothing, so that an action on several lights
can be refused as a whole.
"""

from .alerting import alert, clear_alert, flash, send_message
from .picturing import Stroke, set_pixels, set_progress, show
from .playing import Keyframe, breathe, play_effect, play_pattern
from .starting import PLAIN, End, resumed
from .switching import all_off, give_way, turn_off, turn_on

__all__ = [
    "PLAIN",
    "End",
    "Keyframe",
    "Stroke",
    "alert",
    "all_off",
    "breathe",
    "clear_alert",
    "flash",
    "give_way",
    "play_effect",
    "play_pattern",
    "resumed",
    "send_message",
    "set_pixels",
    "set_progress",
    "show",
    "turn_off",
    "turn_on",
]

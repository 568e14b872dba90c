"""Descriptions of a chip's own settings, from which forms are built."""

from collections.abc import Iterable, Mapping
from dataclasses import field
from typing import Any

from .frozen import frozen

type Settings = Mapping[str, Any]


@frozen()
class Number:
    """A quantity. Without a default it may be left empty."""

    key: str
    default: float | None
    minimum: float
    maximum: float
    unit: str | None = None
    whole: bool = False


@frozen()
class Choice:
    """One of several names, each of which stands for a register's code."""

    key: str
    default: str
    codes: Mapping[str, int]
    former: Mapping[str, str] = field(default_factory=dict)
    """Names that an earlier release stored, with what they are called now."""

    def code(self, settings: Settings) -> int:
        """Return the code of the chosen name."""
        return self.codes[settings[self.key]]


@frozen()
class Switch:
    """On or off."""

    key: str
    default: bool


@frozen()
class LedList:
    """LED numbers, which may be none."""

    key: str
    default: tuple[int, ...] = ()


@frozen()
class Device:
    """A device file whose name starts with `stem`."""

    key: str
    default: str
    stem: str


@frozen()
class FileName:
    """The path of a file, which may be none."""

    key: str
    default: None = None


@frozen()
class Group:
    """Settings that are shown and stored together."""

    key: str
    members: tuple[Setting, ...]


type Setting = Number | Choice | Switch | LedList | Device | FileName | Group

INTERRUPT_CHIP = Device("interrupt_chip", "/dev/gpiochip0", "gpiochip")
INTERRUPT_LINE = Number("interrupt_line", None, 0, 1023, whole=True)
TEST_INTERVAL = Number("test_interval", 0, 0, 168, "h")
FREQUENCY = Number("frequency", None, 24, 1526, "Hz", whole=True)
INVERTED = Switch("inverted", default=False)


def numbered(*names: str) -> dict[str, int]:
    """Give names the codes 0, 1, 2 and so on."""
    return {name: code for code, name in enumerate(names)}


def with_defaults(settings: Iterable[Setting], chosen: Settings) -> dict[str, Any]:
    """Return a value for every setting."""
    return {setting.key: _value(setting, chosen) for setting in settings}


def _value(setting: Setting, chosen: Settings) -> Any:
    if isinstance(setting, Group):
        return with_defaults(setting.members, chosen.get(setting.key, {}))
    value = chosen.get(setting.key, setting.default)
    return (
        setting.former.get(str(value), value) if isinstance(setting, Choice) else value
    )

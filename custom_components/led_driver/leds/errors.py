"""Errors that name their cause by a key, so that a caller can translate them."""


class LedError(Exception):
    """Something that a user can put right."""

    def __init__(self, key: str, **details: object) -> None:
        """Keep the key and the values that its message mentions."""
        self.key = key
        self.details = {name: str(value) for name, value in details.items()}
        super().__init__(f"{key}: {self.details}" if details else key)


class InputError(LedError):
    """A value that cannot be used."""


class DeviceError(LedError):
    """A bus or a chip failed."""


class ChipResetError(DeviceError):
    """The chip answers, but no longer holds what was written to it."""

    def __init__(self, device: object) -> None:
        """Name the device."""
        super().__init__("chip_reset", device=device)


class WrongDeviceError(DeviceError):
    """Something other than the chosen chip answers at its address."""

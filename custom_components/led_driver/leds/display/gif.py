"""A GIF that asks before it grows."""

from collections.abc import Callable

from PIL.GifImagePlugin import GifImageFile

SIGNATURE = b"GIF8"

type _Box = tuple[int, int, int, int]


class Gif(GifImageFile):
    """A frame can claim to be larger than the GIF, and `seek` makes room at once.

    Just before that it sets `dispose_extent`, which is the last chance to refuse.
    """

    check_size: Callable[[tuple[int, int]], None] | None = None
    _box: _Box | None = None

    @property
    def dispose_extent(self) -> _Box | None:
        """Return the place of the present frame."""
        return self._box

    @dispose_extent.setter
    def dispose_extent(self, box: _Box | None) -> None:
        if self.check_size:
            self.check_size(self.size)
        self._box = box

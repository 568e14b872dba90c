"""Pixels behind a receiver on the network."""

from collections.abc import Callable
import socket
from typing import Any, override

from ..arrays import Octets
from ..errors import DeviceError
from .base import PixelLink
from .packets import Packer


class UdpPixels(PixelLink):
    """Nothing comes back, so a frame that cannot leave at once is dropped."""

    # WLED takes its strip back after 2.5 s, so two frames in a row may be lost.
    keep_alive: float = 0.75

    def __init__(
        self,
        bus: str,
        packer: Packer,
        port: int,
        get_address: Callable[[], str],
        *,
        holds_frames: bool = False,
    ) -> None:
        """Take what returns the receiver's IP address as it is now."""
        super().__init__(bus)
        if holds_frames:
            # Long enough for the dark frame to be sent twice more.
            self.linger = 2.5 * self.keep_alive
        self._packer = packer
        self._port = port
        self._get_address = get_address
        self._socket: socket.socket | None = None

    @override
    def open(self) -> None:
        """Do nothing: the kind of socket depends on the address of the moment."""

    @override
    def send(self, frame: Octets) -> None:
        address = self._get_address()
        try:
            sender = self._socket_for(address)
            for packet in self._packer.packets(frame.tobytes()):
                self.counters.count(sender.sendto(packet, (address, self._port)))
        except BlockingIOError:
            self.counters.errors += 1
        except OSError as error:
            self.close()
            raise DeviceError(
                "transfer_failed", device=address, reason=error.strerror
            ) from error

    def _socket_for(self, address: str) -> socket.socket:
        family = socket.AF_INET6 if ":" in address else socket.AF_INET
        if self._socket is None or self._socket.family != family:
            self.close()
            self._socket = socket.socket(family, socket.SOCK_DGRAM)
            self._socket.setblocking(False)
        return self._socket

    @override
    def close(self) -> None:
        if self._socket:
            self._socket.close()
            self._socket = None

    @override
    def describe(self) -> dict[str, Any]:
        return {"protocol": type(self._packer).__name__, "port": self._port}

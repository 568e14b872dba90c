"""A receiver on loopback. It reads DDP with an independent parser."""

import socket

from ddp.packet import Packet


class Receiver:
    def __init__(self, address="127.0.0.1", port=0):
        self.socket = socket.socket(type=socket.SOCK_DGRAM)
        self.socket.bind((address, port))
        self.socket.setblocking(False)
        self.port = self.socket.getsockname()[1]
        self._pixels = bytearray()

    def packets(self):
        """Return what has arrived since the last call."""
        packets = []
        while True:
            try:
                packets.append(self.socket.recv(2000))
            except BlockingIOError:
                return packets

    def frames(self):
        """Return the DDP frames that were pushed since the last call."""
        frames = []
        for packet in map(Packet.from_bytes, self.packets()):
            offset, length = packet.header.offset, packet.header.length
            assert length == len(packet.data) <= 1440
            self._pixels[offset : offset + length] = packet.data
            if packet.header.packet_type.push:
                frames.append(bytes(self._pixels))
        return frames


class NodeStrip:
    """An RGB strip on ESPHome, whose loop reads a queue of five E1.31 packets."""

    def __init__(self, receiver, time, count, loop_seconds):
        self._receiver, self._time, self._loop_seconds = receiver, time, loop_seconds
        self._queue = []
        self._next_loop = time.now()
        self.pixels = bytearray(3 * count)
        self.dropped = 0

    def sleep(self, seconds):
        """Let time pass, in place of the clock."""
        self._queue += self._receiver.packets()
        self.dropped += len(self._queue[5:])
        del self._queue[5:]
        self._time.sleep(seconds)
        while self._next_loop <= self._time.now():
            self._next_loop += self._loop_seconds
            for packet in self._queue:
                at, data = 510 * (int.from_bytes(packet[113:115]) - 1), packet[126:]
                self.pixels[at : at + len(data)] = data
            self._queue = []

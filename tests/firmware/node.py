"""Building the firmware, and running it with simulated chips on its bus."""

from contextlib import suppress
import os
from pathlib import Path
import re
import shutil
import socket
import subprocess
import threading
import time

from custom_components.led_driver.leds.simulators import SIMULATORS

HERE = Path(__file__).parent
FIRMWARE = HERE.parents[1] / "firmware"
ADDRESSES = {"et6038": 0x3A, "et6141": 0x32, "et6296y": 0x63, "aip3333": 0x50}
PORT = 6053
# Arduino's Wire on an ESP8266, for writes and for reads.
WIRE_BUFFER = 128

# The E1.31 receiver includes these even where it joins no multicast group.
_LWIP = {
    "init.h": "",
    "ip_addr.h": "",
    "ip4_addr.h": "",
    "igmp.h": """
        #define err_t int
        #define ip4_addr_t auto
        #define igmp_joingroup(a, b) 0
        #define igmp_leavegroup(a, b) 0
    """,
}


def manuals_strip():
    """Return the manual's example for E1.31."""
    manual = (HERE.parents[1] / "docs/remote.md").read_text()
    blocks = re.findall(r"^```yaml\n(.*?)^```", manual, re.DOTALL | re.MULTILINE)
    (example,) = (block for block in blocks if "e131:" in block)
    return example


def esphome(folder, *arguments, succeeds=True):
    """Run ESPHome's command line in a folder that has the package and that example."""
    shutil.copy(FIRMWARE / "led_driver.yaml", folder)
    (folder / "manual.yaml").write_text(manuals_strip())
    run = subprocess.run(
        [os.environ["ESPHOME"], *arguments],
        cwd=folder,
        env=os.environ | {"ESPHOME_DATA_DIR": str(folder), "CPATH": str(folder)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    assert (run.returncode == 0) == succeeds, run.stdout[-4000:]
    return run.stdout


class Node:
    def __init__(self, folder):
        self._folder = folder
        self._process = None
        self._lock = threading.Lock()
        self._chips = {
            x: SIMULATORS[key](time.monotonic) for key, x in ADDRESSES.items()
        }
        self.transfers = 0
        (folder / "lwip").mkdir()
        for name, text in _LWIP.items():
            (folder / "lwip" / name).write_text(text)
        shutil.copytree(HERE / "components", folder / "components")
        esphome(folder, "compile", shutil.copy(HERE / "node.yaml", folder))
        compiler = ["cc", "-shared", "-fPIC", "-o", folder / "bus.so"]
        subprocess.run([*compiler, HERE / "bus.c", HERE / "queue.c"], check=True)
        self._server = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._server.bind(str(folder / "bus"))
        self._server.listen()
        threading.Thread(target=self._serve, daemon=True).start()

    def start(self):
        folder = self._folder
        extra = {
            "LD_PRELOAD": folder / "bus.so",
            "BUS_SOCKET": folder / "bus",
            "HOME": folder,
        }
        with (folder / "log").open("wb") as log:
            program = next(folder.glob("build/**/program"))
            self._process = subprocess.Popen([program], env=extra, stdout=log)

    def cut_power(self):
        self._process.kill()
        self._process.wait()
        with self._lock:
            for chip in self._chips.values():
                chip.power_cycle()

    def signal(self, number):
        self._process.send_signal(number)

    def is_listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", PORT)) == 0

    def lit(self, chip):
        """Return the numbers of the LEDs that are near full."""
        with self._lock:
            light = self._chips[ADDRESSES[chip]].light()
        return [number for number, duty in enumerate(light, 1) if duty > 0.9]

    def complaints(self):
        return [line for chip in self._chips.values() for line in chip.complaints]

    def strip(self, length):
        """Return what the strip with so many pixels shows, if it has been written."""
        lines = (self._folder / "log").read_text(errors="replace").splitlines()[:-1]
        last = [line for line in lines if line.startswith(f"strip {length} ")]
        return bytes.fromhex(last[-1].split()[2]) if last else None

    def _serve(self):
        while True:
            connection, _ = self._server.accept()
            with connection, suppress(ConnectionError):
                while packet := connection.recv(4096):
                    connection.send(self._transfer(packet))

    def _transfer(self, packet):
        chip, count = self._chips.get(packet[0]), int.from_bytes(packet[1:3])
        if chip is None or max(len(packet[3:]), count) > WIRE_BUFFER:
            return b"\0"
        with self._lock:
            self.transfers += 1
            if packet[3:]:
                chip.write(packet[3:])
            return b"\1" + (chip.read(count) if count else b"")

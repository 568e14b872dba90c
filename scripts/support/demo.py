"""Start Home Assistant on loopback with one simulated chip of each kind."""

import argparse
import signal
import sys
from types import FrameType

from homeassistant.const import RESTART_EXIT_CODE, SERVER_PORT, __version__

from . import REPOSITORY, InstanceError, showcase
from .instance import PASSWORD, USERNAME, check_port, home_assistant

CONFIG_DIR = REPOSITORY / ".demo"
STOP_SIGNALS = (signal.SIGHUP, signal.SIGINT, signal.SIGTERM)


def port_number(text: str) -> int:
    """Parse the value of --port."""
    if not (text.isdecimal() and 1 <= int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)


def request_stop(_signal: int, _frame: FrameType | None) -> None:
    """Unwind, so that Home Assistant is shut down on the way out."""
    # An impatient second Ctrl-C must not abandon the shutdown.
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    sys.exit()


def run(port: int) -> None:
    """Run the demo until Home Assistant exits."""
    print(f"Starting Home Assistant {__version__}", flush=True)
    with home_assistant(CONFIG_DIR, port=port) as instance:
        if not (installed := CONFIG_DIR / ".showcase").exists():
            try:
                showcase.install(instance.client)
            except InstanceError as err:
                raise InstanceError(f"{err}\nSee {instance.log_path}") from err
            installed.touch()
        print(
            f"\n  Address   {instance.url}"
            f"\n  Username  {USERNAME}"
            f"\n  Password  {PASSWORD}"
            f"\n  Log       {instance.log_path}"
            f"\n\nPress Ctrl-C to stop. Delete {CONFIG_DIR} to start afresh.",
            flush=True,
        )
        # Home Assistant leaves a restart from its menu to whoever started it.
        while (code := instance.wait()) == RESTART_EXIT_CODE:
            print("Restarting", flush=True)
            instance.start()
        if code:
            raise InstanceError(
                f"Home Assistant exited with code {code}; see {instance.log_path}"
            )


def main() -> None:
    """Read the command line and run the demo."""
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument(
        "--port", type=port_number, default=SERVER_PORT, help="default: %(default)s"
    )
    port = parser.parse_args().port
    try:
        check_port(port)
    except InstanceError as err:
        sys.exit(f"error: {err}. Choose another with --port.")

    for number in STOP_SIGNALS:
        signal.signal(number, request_stop)
    try:
        run(port)
    except InstanceError as err:
        sys.exit(f"error: {err}")


if __name__ == "__main__":
    main()

"""Build dist/led_driver.zip: the same bytes from the same files, on any machine."""

import argparse
from pathlib import Path
import zipfile

REPOSITORY = Path(__file__).resolve().parents[1]
INTEGRATION = REPOSITORY / "custom_components" / "led_driver"

EARLIEST_ZIP_DATE = (1980, 1, 1, 0, 0, 0)
UNIX = 3
REGULAR_FILE = 0o100644


def is_shipped(name: Path) -> bool:
    """Tell the integration's files from what tools and editors leave among them."""
    return not any(
        part.startswith(".") or part.endswith(("~", ".pyc")) or part == "__pycache__"
        for part in name.parts
    )


def build(output: Path) -> None:
    """Write the archive, with the integration's files at its root."""
    files = (path for path in INTEGRATION.rglob("*") if path.is_file())
    names = (path.relative_to(INTEGRATION) for path in files)
    output.parent.mkdir(parents=True, exist_ok=True)
    # Stored, not deflated: builds of zlib differ in the bytes that they produce.
    with zipfile.ZipFile(output, "w", zipfile.ZIP_STORED) as archive:
        for name in sorted(name.as_posix() for name in names if is_shipped(name)):
            member = zipfile.ZipInfo(name, EARLIEST_ZIP_DATE)
            member.create_system = UNIX
            member.external_attr = REGULAR_FILE << 16
            archive.writestr(member, (INTEGRATION / name).read_bytes())


def main() -> None:
    """Build the archive and print its path."""
    parser = argparse.ArgumentParser(prog="scripts/package", description=__doc__)
    parser.add_argument(
        "--output",
        type=Path,
        default=REPOSITORY / "dist" / "led_driver.zip",
        help="write the archive here instead",
    )
    output = parser.parse_args().output
    build(output)
    print(output)


if __name__ == "__main__":
    main()

"""Figures as lines of text or rows of a Markdown table."""

import os
from pathlib import Path
import platform
import re

from homeassistant.const import __version__ as home_assistant_version

from .figures import Figure

MARKDOWN_HEADER = (
    "| Work | Figure | Limit | Result | For comparison |\n|---|--:|--:|---|---|"
)


def describe_machine() -> str:
    """Return what the timings depend on."""
    cpu_info = Path("/proc/cpuinfo").read_text()
    model = re.search(r"^(?:model name|Model)\s*: (.+)", cpu_info, re.MULTILINE)
    load, _, _ = os.getloadavg()
    return (
        f"{model[1] if model else platform.machine()}, {os.process_cpu_count()} cores, "
        f"load {load:.1f} at the start, "
        f"Python {platform.python_version()}, Home Assistant {home_assistant_version}."
    )


def text_row(figure: Figure) -> str:
    """Return a line for a terminal."""
    work, value, limit, result, context = _cells(figure)
    return f"{result:6} {work:72} {value:>16} {limit:8} {context}".rstrip()


def markdown_row(figure: Figure) -> str:
    """Return a row to go under `MARKDOWN_HEADER`."""
    return f"| {' | '.join(_cells(figure))} |"


def _cells(figure: Figure) -> tuple[str, str, str, str, str]:
    limit = result = ""
    if figure.limit:
        bound, number = figure.limit
        symbol, _ = bound.value
        limit = f"{symbol} {_rounded(number)}"
        result = "MISSED" if figure.is_missed else "ok"
    value = f"{_rounded(figure.value)} {figure.unit}"
    return figure.work, value, limit, result, figure.context


def _rounded(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 100 else f"{number:.3g}"

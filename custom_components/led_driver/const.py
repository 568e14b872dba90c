"""Names that are stored or that users write."""

from enum import StrEnum
from typing import Final

DOMAIN: Final = "led_driver"
SUBENTRY_DISPLAY: Final = "display"
SUBENTRY_INDICATOR: Final = "indicator"
SUBENTRY_LIGHT: Final = "light"
SUBENTRY_PAGE: Final = "page"

CONF_BUS: Final = "bus"
CONF_BUS_IDENTITY: Final = "bus_identity"
CONF_CHIP: Final = "chip"
CONF_COLUMNS: Final = "columns"
CONF_GPIO: Final = "gpio"
CONF_INDIVIDUAL: Final = "individual"
CONF_LEDS: Final = "leds"
CONF_LIGHT: Final = "light"
CONF_MODEL: Final = "model"
CONF_MODULES: Final = "modules"
CONF_MORE_ADDRESSES: Final = "more_addresses"
CONF_NODE: Final = "node"
CONF_ORDER: Final = "order"
CONF_ROWS: Final = "rows"
CONF_RULES: Final = "rules"
CONF_SKIP_CHECK: Final = "skip_check"
CONF_SYNCED: Final = "synced"
CONF_TIMING: Final = "timing"
CONF_TRANSPORT: Final = "transport"
CONF_TWELVE_HOURS: Final = "twelve_hours"
CONF_WIRING: Final = "wiring"
CONF_COLORS: Final = ("red", "green", "blue", "white")

ATTR_ALERTS: Final = "alerts"
ATTR_RENDERED_BY: Final = "rendered_by"

MAX7219_DIGITS: Final = "max7219_digits"
MODULE_CHIPS: Final = ("max7219_matrix", MAX7219_DIGITS)

MAX_NAME_LENGTH: Final = 100

SIGNAL_LOADED: Final = f"{DOMAIN}_loaded_{{}}"


class Transport(StrEnum):
    """How an entry's chip is connected."""

    I2C = "i2c"
    SPI = "spi"
    SPI_BOARD = "spi_board"
    RPI_WS281X = "rpi_ws281x"
    ESPHOME = "esphome"
    NETWORK = "network"
    SIMULATED = "simulated"


class Wiring(StrEnum):
    """What a chip's LEDs are."""

    MONO = "mono"
    RGB = "rgb"


class Startup(StrEnum):
    """What the lights do when Home Assistant starts."""

    RESTORE = "restore"
    OFF = "off"
    ON = "on"

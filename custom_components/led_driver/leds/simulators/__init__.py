"""Models of the LED chips: bytes in, light out.

They follow the datasheets, or else other people's drivers, and share no code with ours,
so that one mistake cannot hide in both. They have not been compared with real chips.
"""

from collections.abc import Callable, Mapping

from .aip3333 import (
    AiP3333Simulator,
    IS31FL3733Simulator,
    IS31FL3736Simulator,
    IS31FL3737Simulator,
)
from .base import Clock, I2CSimulator
from .et6038 import ET6038Simulator
from .et6141 import ET6141Simulator
from .et6296y import ET6296YSimulator
from .ht16k33 import HT16K33Simulator
from .is31fl3731 import IS31FL3731Simulator
from .is31fl3741 import IS31FL3741Simulator
from .pca9685 import PCA9685Simulator
from .pixels import PixelSimulator

__all__ = ["SIMULATORS", "I2CSimulator", "PixelSimulator"]

SIMULATORS: Mapping[str, Callable[[Clock], I2CSimulator]] = {
    "et6038": ET6038Simulator,
    "et6141": ET6141Simulator,
    "et6296y": ET6296YSimulator,
    "aip3333": AiP3333Simulator,
    "is31fl3733": IS31FL3733Simulator,
    "is31fl3736": IS31FL3736Simulator,
    "is31fl3737": IS31FL3737Simulator,
    "is31fl3731": IS31FL3731Simulator,
    "is31fl3741": IS31FL3741Simulator,
    "ht16k33": HT16K33Simulator,
    "pca9685": PCA9685Simulator,
}

"""It takes the real platform's options, and uses only the length."""

import esphome.codegen as cg
from esphome.components import light
import esphome.config_validation as cv

Strip = cg.esphome_ns.class_("stand_in::Strip", light.AddressableLight)

CONFIG_SCHEMA = light.ADDRESSABLE_LIGHT_SCHEMA.extend(
    {
        cv.GenerateID("output_id"): cv.declare_id(Strip),
        cv.Required("num_leds"): cv.positive_int,
        **{cv.Optional(x): cv.string for x in ("pin", "chipset", "channel_colors")},
    }
)


async def to_code(config):
    strip = cg.new_Pvariable(config["output_id"], config["num_leds"])
    await light.register_light(strip, config)
    await cg.register_component(strip, config)

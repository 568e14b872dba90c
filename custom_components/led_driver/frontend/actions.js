/** What the card asks of Home Assistant. */

import { formatLeds, translate } from "./strings.js";

const FLOWS = "config/config_entries/subentries/flow";

/**
 * Paint LEDs on the light of the whole chip, and make sure that the paint is seen.
 *
 * A smaller light that is lit would hide it. One that reaches beyond these LEDs is
 * painted too, so that its others stay as they are. Any other is turned off.
 */
export async function paint(hass, layout, leds, look) {
  const chosen = new Set(leds);
  const setPixels = (entityId, some) =>
    hass.callService(
      "led_driver",
      "set_pixels",
      { pixels: [{ leds: formatLeds(some), ...look }] },
      { entity_id: entityId },
    );

  await setPixels(layout.entity_id, leds);
  const calls = [];
  const inTheWay = [];
  for (const light of layout.lights) {
    const hidden = light.leds.filter((led) => chosen.has(led));
    if (!hidden.length || hass.states[light.entity_id]?.state !== "on") continue;
    if (light.can_paint && hidden.length < light.leds.length) {
      calls.push(setPixels(light.entity_id, hidden));
    } else {
      inTheWay.push(light.entity_id);
    }
  }
  if (inTheWay.length) {
    calls.push(hass.callService("light", "turn_off", {}, { entity_id: inTheWay }));
  }
  await Promise.all(calls);
}

/** Add a named light through the subentry flow. Return why not, if it is refused. */
export function saveLight(hass, layout, leds, name) {
  return addSubentry(hass, layout, "light", { name, leds: formatLeds(leds) });
}

/** Add an indicator in the same way. */
export function saveIndicator(hass, layout, leds, entities) {
  return addSubentry(hass, layout, "indicator", { entities, leds: formatLeds(leds) });
}

async function addSubentry(hass, layout, type, answers) {
  const flow = await hass.callApi("POST", FLOWS, { handler: [layout.entry_id, type] });
  const path = `${FLOWS}/${flow.flow_id}`;
  const step = await hass.callApi("POST", path, answers);
  if (step.type === "create_entry") return undefined;

  await hass.callApi("DELETE", path);
  const localize = await hass.loadBackendTranslation("config_subentries", "led_driver");
  const [error] = Object.values(step.errors);
  const key = `component.led_driver.config_subentries.${type}.error.${error}`;
  return localize(key, step.description_placeholders) || translate("save_failed");
}

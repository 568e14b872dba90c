/** The entities that indicators show, named as the rest of the dashboard names them. */

import { element } from "./dom.js";
import { nameLeds } from "./strings.js";

export class Indicators {
  #byLed = new Map();
  #ledsOf = new Map();
  /** The entities for which something is showing. */
  lit = [];

  /** Take a layout's indicators. The later lies on top. */
  place(indicators) {
    this.#byLed.clear();
    this.#ledsOf.clear();
    for (const { entity_ids: entityIds, leds } of indicators) {
      for (const led of leds) this.#byLed.set(led, [...entityIds, ...(this.#byLed.get(led) ?? [])]);
      for (const entityId of entityIds) this.#ledsOf.set(entityId, leds);
    }
  }

  /** Return a spot's entity. Of several, the one that is showing. */
  at({ leds }) {
    const entityIds = this.#byLed.get(leds[0]) ?? [];
    return entityIds.find((entityId) => this.lit.includes(entityId)) ?? entityIds[0];
  }

  /** Return a line for each entity that is lit. */
  lines(hass) {
    return this.lit
      .filter((entityId) => this.#ledsOf.has(entityId))
      .map((entityId) => [entityId, describe(hass, entityId), nameLeds(this.#ledsOf.get(entityId))]);
  }
}

/** Write `Front door: Open`. */
export function describe(hass, entityId) {
  const state = hass.states[entityId];
  if (!state) return entityId;
  return `${state.attributes.friendly_name ?? entityId}: ${hass.formatEntityState(state)}`;
}

export function legendRows(lines, onOpen) {
  return lines.map(([entityId, text, leds]) =>
    element(
      "li",
      {},
      element("button", { type: "button", onclick: () => onOpen(entityId) }, text),
      element("small", {}, leds),
    ),
  );
}

/** Return Home Assistant's own picker of entities, which it loads only on demand. */
export async function entityPicker(hass) {
  if (!customElements.get("ha-selector")) {
    const helpers = await window.loadCardHelpers();
    helpers.createCardElement({ type: "button" });
    await (await customElements.whenDefined("hui-button-card")).getConfigElement();
  }
  const picker = element("ha-selector", {
    "onvalue-changed": (event) => (picker.value = event.detail.value),
  });
  const selector = { entity: { multiple: true, reorder: true } };
  return Object.assign(picker, { hass, selector, value: [], required: false });
}

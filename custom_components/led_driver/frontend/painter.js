/** Painting LEDs, and giving a light back what it showed before. */

import { giveWay } from "./actions.js";
import { formatLeds } from "./strings.js";

export class Painter {
  hass;
  layout;
  /** The effect of each light that was on when it was first painted. */
  #before = new Map();
  #report;

  /** Take what tells the user why a light could not be turned off. */
  constructor(report) {
    this.#report = report;
  }

  /** Return the light that takes a spot's paint: its display's, or else the whole chip's. */
  lightOf({ can_paint: canPaint, entity_id: entityId }) {
    if (!canPaint) return undefined;
    return this.layout.faces.includes(entityId) ? entityId : this.layout.entity_id;
  }

  /** Return the lights that show paint on these spots. */
  paintedLights(spots) {
    const { faces, lights } = this.layout;
    const offFaces = spots.filter((spot) => !faces.includes(spot.entity_id));
    const chosen = new Set(offFaces.flatMap((spot) => spot.leds));
    const others = lights.filter(({ leds }) => leds.some((led) => chosen.has(led)));
    const all = [...spots.map((spot) => this.lightOf(spot)), ...others.map((x) => x.entity_id)];
    return [...new Set(all)].filter((entityId) => this.#isPainted(entityId));
  }

  /** Return the lights that keep the picture on these spots: the lowest that show paint. */
  lightsToSave(spots) {
    const own = [...new Set(spots.map((spot) => this.lightOf(spot)))];
    const painted = own.filter((entityId) => this.#isPainted(entityId));
    return painted.length ? painted : this.paintedLights(spots);
  }

  /** Show a saved effect, and turn off the lights other than displays that would hide it. */
  async play(entityId, effect) {
    const { faces, lights } = this.layout;
    const own = lights.find((light) => light.entity_id === entityId);
    const leds = own && new Set(own.leds);
    const inTheWay = this.#litAbove(entityId)
      .filter((light) => !leds || light.leds.some((led) => leds.has(led)))
      .map((light) => light.entity_id)
      .filter((id) => !faces.includes(id));
    await this.#call("light", "turn_on", entityId, { effect });
    if (inTheWay.length) await this.#giveWay(inTheWay);
  }

  paint(spots, look) {
    const byLight = new Map();
    for (const spot of spots) {
      const entityId = this.lightOf(spot);
      if (!entityId) continue;
      if (!byLight.has(entityId)) byLight.set(entityId, []);
      byLight.get(entityId).push(...spot.leds);
    }
    return Promise.all([...byLight].map(([id, leds]) => this.#paintLight(id, leds, look)));
  }

  /** Have lights show what they did before, or else their pages, or else nothing. */
  remove(entityIds, paged) {
    const removeFrom = async (entityId) => {
      const before = this.#before.get(entityId) ?? (paged.includes(entityId) && { effect: "pages" });
      if (before) return this.#call("light", "turn_on", entityId, before);
      // A painting that is only turned off would come back with the light.
      const pixels = [{ leds: "all", brightness: 0 }];
      await this.#call("led_driver", "set_pixels", entityId, { pixels, keep_brightness: true });
      return this.#call("light", "turn_off", entityId);
    };
    return Promise.all(entityIds.map(removeFrom));
  }

  /**
   * Paint LEDs of one light, and make sure that the paint is seen.
   *
   * A lit light above it would hide the paint, and is turned off. Outside displays, one that
   * reaches beyond these LEDs is painted too instead, so that its others stay as they are.
   */
  async #paintLight(entityId, leds, look) {
    const isFace = this.layout.faces.includes(entityId);
    this.#remember(entityId);
    await this.#setPixels(entityId, leds, look);

    const chosen = new Set(leds);
    const calls = [];
    const inTheWay = [];
    for (const light of this.#litAbove(entityId)) {
      const hidden = light.leds.filter((led) => chosen.has(led));
      if (!hidden.length) continue;
      if (!isFace && light.can_paint && hidden.length < light.leds.length) {
        this.#remember(light.entity_id);
        calls.push(this.#setPixels(light.entity_id, hidden, look));
      } else {
        inTheWay.push(light.entity_id);
      }
    }
    if (inTheWay.length) calls.push(this.#giveWay(inTheWay));
    await Promise.all(calls);
  }

  async #giveWay(entityIds) {
    const problem = await giveWay(this.hass, entityIds);
    if (problem) this.#report(problem);
  }

  #litAbove(entityId) {
    const { lights } = this.layout;
    return lights
      .slice(lights.findIndex((x) => x.entity_id === entityId) + 1)
      .filter((x) => this.hass.states[x.entity_id]?.state === "on");
  }

  #remember(entityId) {
    if (this.#isPainted(entityId)) return;
    const { effect } = this.hass.states[entityId]?.attributes ?? {};
    // A light that is off has none.
    if (effect) this.#before.set(entityId, { effect });
    else this.#before.delete(entityId);
  }

  #isPainted(entityId) {
    return this.hass.states[entityId]?.attributes.effect === "pixels";
  }

  #setPixels(entityId, leds, look) {
    const pixels = [{ leds: formatLeds(leds), ...look }];
    return this.#call("led_driver", "set_pixels", entityId, { pixels, keep_brightness: true });
  }

  #call(domain, service, entityId, data = {}) {
    return this.hass.callService(domain, service, data, { entity_id: entityId });
  }
}

/** What keeps LEDs lit although their light was turned off, each with a way to end it. */

import { element } from "./dom.js";
import { translate } from "./strings.js";

// More lights than this share one row.
const MOST_ROWS = 3;

export class Causes {
  #call;
  #spotOf = new Map();
  /** For each spot, the lights that a user would expect to darken it. */
  #owners = [];
  #lights = [];
  #shares = [];
  #wholeId;
  #drawn = "";
  /** Each indicator's switch, with its shares. */
  switches = [];
  /** The lights that somebody has turned off without their LEDs going dark. */
  offButLit = new Set();
  /** `night` or `master`, while a brightness of 0 is why the LEDs are dark. */
  darkenedBy = null;

  heading = element("div", { class: "why", role: "status" });
  list = element("ul", { class: "rows causes" });

  /** Take what calls an action, given its domain, its name and its entities. */
  constructor(call) {
    this.#call = call;
  }

  place(layout) {
    const { entity_id: wholeId, spots = [], faces, lights = [], indicators = [] } = layout ?? {};
    this.#wholeId = wholeId;
    this.#spotOf = new Map(spots.flatMap(({ leds }, index) => leds.map((led) => [led, index])));
    this.#owners = spots.map(({ entity_id: id }) => (faces.includes(id) ? [id] : [wholeId, id]));
    const whole = { entity_id: wholeId, leds: spots.flatMap((x) => (x.can_paint ? x.leds : [])) };
    this.#lights = [whole, ...lights].map((x) => ({ id: x.entity_id, spots: this.spotsOf(x.leds) }));
    this.#shares = indicators.map(({ leds }) => this.spotsOf(leds));
  }

  /** Return the spots of those of these LEDs that the card shows. */
  spotsOf(leds) {
    return leds.map((led) => this.#spotOf.get(led)).filter((index) => index !== undefined);
  }

  /** Follow the states. Without them, nothing is known to be lit. */
  show(states, shown) {
    const [heading, rows] = states ? this.#explain(states, shown) : ["", []];
    // Rows that were made anew for every frame could not be tapped.
    const drawn = JSON.stringify([heading, rows]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    const hadFocus = this.list.querySelector(":focus");
    this.heading.textContent = heading;
    this.list.replaceChildren(...rows.map((row) => this.#row(row)));
    if (hadFocus) this.list.querySelector("button")?.focus();
  }

  #explain(states, { alerts, litShares, frame }) {
    const is = (state) => (id) => states[id]?.state === state;
    const [isOn, isOff] = [is("on"), is("off")];
    const nameOf = (id) => states[id]?.attributes.friendly_name ?? id;
    const isLit = (spot) => [0, 1, 2].some((channel) => frame.charCodeAt(3 * spot + channel));
    const wasTurnedOff = (id) => this.offButLit.has(id) && isOff(id);
    const belied = new Set();
    /** Tell whether some of these lit spots have a light that was turned off, and note those. */
    const belies = (spots) => {
      const off = spots.flatMap((spot) => this.#owners[spot].filter(wasTurnedOff));
      for (const id of off) belied.add(id);
      return off.length > 0;
    };

    for (const { leds } of alerts) belies(this.spotsOf(leds));
    const spotsOfShares = (shares) => shares.flatMap((share) => this.#shares[share] ?? []);
    const indicators = this.switches
      .filter(({ shares }) => belies(spotsOfShares(shares.filter((x) => litShares.has(x)))))
      .map(({ entity_id: id }) => id);
    // Paint can leave LEDs dark for good. An effect does so only for a moment.
    const isPainted = (id) => states[id].attributes.effect === "pixels";
    const lights = this.#lights
      .filter(({ id, spots }) => isOn(id) && belies(isPainted(id) ? spots.filter(isLit) : spots))
      .map(({ id }) => id);
    const muted = this.switches
      .filter(({ entity_id: id, shares }) => isOff(id) && spotsOfShares(shares).length)
      .map(({ entity_id: id }) => id);

    const rowOf = (describe, domain, service) => (id) => {
      const name = nameOf(id);
      return { text: describe({ name }), name, domain, service, ids: [id] };
    };
    const counted = translate("lights_counted", { count: lights.length });
    const rows = [
      ...indicators.map(rowOf((x) => translate("indicator_named", x), "switch", "turn_off")),
      ...(lights.length > MOST_ROWS
        ? [{ text: counted, name: counted, domain: "light", service: "turn_off", ids: lights }]
        : lights.map(rowOf((x) => translate("light_named", x), "light", "turn_off"))),
      ...muted.map(rowOf((x) => translate("indicator_off", x), "switch", "turn_on")),
    ];
    if (this.darkenedBy === "night") return [translate("dark_by_night"), rows];
    if (this.darkenedBy === "master") return [translate("dark_by_master"), rows];
    const named = belied.has(this.#wholeId) ? [this.#wholeId] : [...belied];
    if (named.length > 1) return [translate("off_many"), rows];
    return [named.length ? translate("off_one", { name: nameOf(named[0]) }) : "", rows];
  }

  #row({ text, name, domain, service, ids }) {
    const [words, label] =
      service === "turn_on"
        ? [translate("turn_on"), translate("turn_on_item", { name })]
        : [translate("turn_off"), translate("turn_off_item", { name })];
    const onclick = () => this.#call(domain, service, ids);
    return element(
      "li",
      {},
      element("span", {}, text),
      element("button", { type: "button", "aria-label": label, onclick }, words),
    );
  }
}

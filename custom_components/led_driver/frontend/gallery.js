/** What is live in the list of pages: their pictures, and which is on show, held or skipped. */

import { button, element } from "./dom.js";
import { Feed } from "./feed.js";
import { translate } from "./strings.js";
import { Thumbnail } from "./thumbnail.js";

const UNTOLD = { spots: [], current: null, is_held: false, skipped: [], reasons: {} };

export class Gallery {
  #owner;
  #entityId;
  #feed;
  #told = UNTOLD;
  #frames = new Map();
  /** They are changed in place: a row that was made anew at each turn would lose clicks. */
  #exhibits = new Map();

  /** The owner has `onGo`, `onHold` and `onLetGo`, which are given an item of the list. */
  constructor(owner) {
    this.#owner = owner;
  }

  /** Follow the pages of a display, or none. Only meanwhile are they drawn. */
  watch(connection, entityId) {
    if (entityId === this.#entityId) return;
    this.#feed?.close();
    this.#entityId = entityId;
    this.#frames.clear();
    this.#take(UNTOLD);
    const command = { type: "led_driver/subscribe_pages", entity_id: entityId };
    const forget = () => this.#take(UNTOLD);
    const listener = { onEvent: (event) => this.#take(event), onWaiting: forget, onRefused: forget };
    this.#feed = entityId && new Feed(connection, command, listener);
  }

  /** Take the items of the list. */
  show(items) {
    const before = this.#exhibits;
    this.#exhibits = new Map(items.map(({ id }) => [id, before.get(id) ?? new Exhibit(id, this.#owner)]));
    for (const id of before.keys()) if (!this.#exhibits.has(id)) this.#frames.delete(id);
    for (const item of items) this.#exhibits.get(item.id).item = item;
    this.#draw();
  }

  /** Return the nodes that an item's row gets. */
  partsOf({ id }) {
    return this.#exhibits.get(id).parts;
  }

  #take({ pictures = {}, ...parts }) {
    this.#told = { ...this.#told, ...parts };
    for (const [id, picture] of Object.entries(pictures)) this.#frames.set(id, atob(picture));
    this.#draw();
  }

  #draw() {
    const { spots, current, is_held: isHeld, skipped, reasons } = this.#told;
    for (const [id, exhibit] of this.#exhibits) {
      exhibit.thumbnail.show(spots, this.#frames.get(id));
      const onShow = isHeld ? "held" : "shown";
      exhibit.mark(id === current ? onShow : skipped.includes(id) ? "skipped" : "", reasons[id]);
    }
  }
}

class Exhibit {
  item;
  thumbnail = new Thumbnail();
  #state;
  #marked;

  constructor(id, owner) {
    const unlessSkipped = (act) => () => this.#state === "skipped" || act();
    const go = unlessSkipped(() => owner.onGo(this.item));
    const hold = unlessSkipped(() => owner[this.#state === "held" ? "onLetGo" : "onHold"](this.item));
    this.parts = {
      before: button(this.thumbnail.node, go, "thumbnail"),
      status: element("small", { class: "state" }),
      after: button("", hold, "hold"),
    };
    this.parts.before.dataset.key = `go ${id}`;
    this.parts.after.dataset.key = `hold ${id}`;
  }

  /** The state is `shown`, `held`, `skipped` or empty. A page that is skipped has a reason. */
  mark(state, reason) {
    const { name } = this.item;
    const marked = JSON.stringify([state, reason, name, document.documentElement.lang]);
    if (marked === this.#marked) return;
    [this.#state, this.#marked] = [state, marked];
    const { before: go, status, after: hold } = this.parts;
    const isHeld = state === "held";
    const reasons = {
      condition: translate("skipped_condition"),
      day_only: translate("skipped_day_only"),
      empty: translate("skipped_empty"),
      hours: translate("skipped_hours"),
      night_only: translate("skipped_night_only"),
      no_night: translate("skipped_no_night"),
      problem: translate("skipped_problem"),
      slow: translate("skipped_slow"),
    };
    const words = {
      shown: translate("page_shown"),
      held: translate("page_held"),
      skipped: reasons[reason] ?? translate("page_skipped"),
    };
    status.dataset.state = state;
    status.textContent = go.ariaDescription = words[state] ?? "";
    go.title = go.ariaLabel = translate("go_to_page", { name });
    go.ariaCurrent = isHeld || state === "shown";
    // A button that is disabled outright would lose the focus.
    go.ariaDisabled = hold.ariaDisabled = state === "skipped";
    hold.textContent = isHeld ? translate("let_go") : translate("hold");
    hold.ariaLabel = isHeld ? translate("let_go_item", { name }) : translate("hold_item", { name });
    hold.classList.toggle("primary", isHeld);
  }
}

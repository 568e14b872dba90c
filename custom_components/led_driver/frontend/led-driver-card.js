/** A dashboard card that shows the LEDs of one chip or strip. */

import { toggle, wasShown } from "./actions.js";
import { alertRows, withTitle } from "./alerts.js";
import { Board } from "./board.js";
import { Causes } from "./causes.js";
import { checkConfig, configForm, stubConfig, suggestConfig } from "./config.js";
import { element, fire } from "./dom.js";
import { Feed } from "./feed.js";
import { Indicators, describe, legendRows } from "./indicators.js";
import { nameLeds, translate } from "./strings.js";
import { STYLES } from "./styles.js";
import { Tools } from "./tools.js";

const TAG = "led-driver-card";

class LedDriverCard extends HTMLElement {
  static getConfigForm = configForm;
  static getStubConfig = stubConfig;

  #hass;
  #config;
  #feed;
  /** With the `faces` and the `groups` that go with it. */
  #layout;
  #status;
  #alerts = [];
  #frame = "";
  #board;
  #isInView = false;
  #title = element("h2");
  #notice = element("div", { class: "notice", role: "status" });
  #panel = element("div", { class: "panel" }, this.#notice);
  #legend = element("div", { class: "legend" });
  #alertList = element("ul", { class: "rows" });
  #causes = new Causes((domain, service, entityIds) =>
    this.#hass.callService(domain, service, {}, { entity_id: entityIds }).catch(wasShown),
  );
  #indicators = new Indicators();
  #litList = element("ul", { class: "rows lit" });
  #litText = "";
  #hint = element("div", { class: "hint" });
  #tools = new Tools(this);
  #viewport = new IntersectionObserver((entries) => {
    this.#isInView = entries.at(-1).isIntersecting;
    this.#updateFeed();
  });

  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(
      element("style", {}, STYLES),
      element(
        "ha-card",
        {},
        this.#title,
        this.#panel,
        this.#tools.toolbar.node,
        element("div", { class: "footer" }, this.#hint, this.#tools.drawer.handles),
        this.#tools.drawer.node,
        this.#legend,
        this.#causes.heading,
        this.#alertList,
        this.#causes.list,
        this.#litList,
      ),
    );
  }

  setConfig(config) {
    checkConfig(config);
    this.#config = config;
    this.#closeFeed();
    this.#showLayout(undefined);
    this.#notice.textContent = translate("connecting");
    this.#updateFeed();
  }

  set hass(hass) {
    this.#hass = hass;
    this.#tools.hass = hass;
    this.#showName();
    this.#showEntities();
    this.#showCauses();
    this.#updateFeed();
  }

  getCardSize() {
    const { rows, columns } = this.#board?.grid ?? { rows: 1, columns: 4 };
    return 2 + Math.ceil(Math.min(rows, (8 * rows) / columns));
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6, rows: "auto" };
  }

  connectedCallback() {
    this.#viewport.observe(this);
    document.addEventListener("visibilitychange", this.#updateFeed);
  }

  disconnectedCallback() {
    this.#viewport.disconnect();
    document.removeEventListener("visibilitychange", this.#updateFeed);
    this.#isInView = false;
    this.#closeFeed();
  }

  /** Subscribe only for as long as somebody can see the card. */
  #updateFeed = () => {
    if (!this.#isInView || document.hidden) {
      this.#closeFeed();
    } else if (this.#hass && this.#config) {
      if (this.#feed) return;
      const command = { type: "led_driver/subscribe", device_id: this.#config.device_id };
      this.#tools.drawer.isSeen = true;
      this.#feed = new Feed(this.#hass.connection, command, {
        onEvent: (event) => this.#onEvent(event),
        onWaiting: () => (this.#notice.textContent = translate("connecting")),
        onRefused: (code) => this.#onRefused(code),
      });
    }
  };

  #closeFeed() {
    this.#feed?.close();
    this.#feed = undefined;
    this.#tools.drawer.isSeen = false;
  }

  #onEvent({ layout, status, alerts, lit, lit_shares: litShares, frame, ...parts }) {
    const { faces = this.#layout?.faces, groups = this.#layout?.groups } = parts;
    if (layout || parts.faces || parts.groups) {
      const next = { ...this.#layout, ...layout, faces, groups };
      // Each new subscription repeats the layout, which must not end a selection.
      if (JSON.stringify(next) !== JSON.stringify(this.#layout)) this.#showLayout(next);
    }
    if (parts.switches) this.#causes.switches = parts.switches;
    this.#tools.showParts(parts);
    if (parts.held) this.#tools.drawer.held = parts.held;
    if (parts.effects) this.#tools.drawer.effects = parts.effects;
    if (parts.off_but_lit) this.#causes.offButLit = new Set(parts.off_but_lit);
    if ("darkened_by" in parts) this.#causes.darkenedBy = parts.darkened_by;
    if (status) this.#showStatus(status);
    if (alerts) this.#showAlerts(alerts);
    if (lit) this.#indicators.lit = new Set(lit);
    if (litShares) this.#indicators.litShares = new Set(litShares);
    if (layout || lit || litShares) this.#showEntities();
    if (frame) this.#board.showFrame((this.#frame = atob(frame)));
    this.#showCauses();
  }

  #onRefused(code) {
    this.#showLayout(undefined);
    this.#notice.textContent =
      code === "unauthorized" ? translate("unauthorized") : translate("device_unknown");
  }

  #showLayout(layout) {
    this.#tools.endSelection();
    const hadFocus = this.#board && this.shadowRoot.activeElement === this.#board.node;
    this.#board?.node.remove();
    this.#layout = layout;
    this.#indicators.place(layout?.indicators ?? []);
    this.#board =
      layout &&
      new Board(layout, this.#config.columns, {
        nameOf: (spot) => this.#nameOf(spot),
        onToggle: (spot) => this.#toggle(spot),
        onOpen: (spot) => this.#hold(spot),
        onSelect: () => this.#tools.followSelection(),
      });
    this.#causes.place(layout);
    this.#tools.useBoard(this.#board, layout);
    if (this.#board) {
      this.#panel.prepend(this.#board.node);
      this.#board.showFrame(this.#frame);
      if (this.#status) this.#board.showFaults(this.#status);
      this.#board.showAlerts(this.#alerts);
      if (hadFocus) this.#board.node.focus({ preventScroll: true });
    } else {
      this.#frame = "";
      this.#status = undefined;
      this.#legend.replaceChildren();
      this.#showAlerts([]);
      this.#tools.showParts({ displays: [], editable: [] });
      this.#tools.drawer.effects = [];
      this.#showCauses();
    }
    const entityHint = this.#hass?.user.is_admin ? translate("hint_editing") : translate("hint_entities");
    const hint = layout?.indicators.length ? entityHint : translate("hint");
    this.#hint.textContent = layout ? hint : "";
    this.#showName();
  }

  #showStatus(status) {
    const { available, open, shorted } = (this.#status = status);
    this.#notice.textContent = available ? "" : translate("unavailable");
    this.#board?.showFaults(status);
    this.#legend.replaceChildren(
      ...legend("open", open, translate("open_leds", { leds: nameLeds(open) })),
      ...legend("shorted", shorted, translate("shorted_leds", { leds: nameLeds(shorted) })),
    );
  }

  #showAlerts(alerts) {
    const clear = (name, lights) =>
      this.#hass
        .callService("led_driver", "clear_alert", { alert_id: name }, { entity_id: lights })
        .catch(wasShown);
    this.#alerts = alerts
      .filter(({ leds }) => this.#causes.spotsOf(leds).length)
      .map((alert) => withTitle(this.#hass, alert));
    this.#board?.showAlerts(this.#alerts);
    this.#alertList.replaceChildren(...alertRows(this.#alerts, this.#layout?.groups, clear));
  }

  #showCauses() {
    const { litShares } = this.#indicators;
    const shown = { alerts: this.#alerts, litShares, frame: this.#frame };
    this.#causes.show(this.#status?.available ? this.#hass.states : undefined, shown);
  }

  /** Bring the tooltip and the legend up to date with the states. */
  #showEntities() {
    if (this.#layout?.indicators.length) this.#board.refreshTip();
    const groups = this.#layout?.groups;
    const lines = this.#config?.legend ? this.#indicators.lines(this.#hass, groups) : [];
    // Rows that were made anew for every state in the house could not be tapped.
    if (JSON.stringify(lines) === this.#litText) return;
    this.#litText = JSON.stringify(lines);
    this.#litList.replaceChildren(...legendRows(lines, (entityId) => this.#open(entityId)));
  }

  #nameOf(spot) {
    const shown = this.#indicators.at(spot);
    if (shown) return describe(this.#hass, shown);
    return this.#hass.states[spot.entity_id]?.attributes.friendly_name;
  }

  #open(entityId) {
    if (entityId) fire(this, "hass-more-info", { entityId });
  }

  #showName() {
    const device = this.#hass?.devices[this.#config?.device_id];
    const name = device?.name_by_user ?? device?.name ?? "";
    const title = String(this.#config?.title ?? name);
    if (this.#title.textContent !== title) this.#title.textContent = title;
    this.#board?.node.setAttribute("aria-label", translate("board", { name: title || name }));
  }

  /** A tap opens an indicator's entity already, so holding it is free for editing. */
  #hold(spot) {
    if (this.#tools.selectIndicator(spot)) return;
    this.#open(this.#indicators.at(spot)?.entityId ?? spot.entity_id);
  }

  async #toggle(spot) {
    const [shown, entityId] = [this.#indicators.at(spot)?.entityId, spot.entity_id];
    if (shown || !entityId) return this.#open(shown);
    const message = await toggle(this.#hass, entityId);
    if (message) fire(this, "hass-notification", { message });
  }
}

function legend(fault, leds, text) {
  const mark = element("span", { class: `mark ${fault}`, "aria-hidden": true });
  return leds.length ? [element("span", {}, mark, text)] : [];
}

// After an upgrade, a page that stayed open may load a second version.
if (!customElements.get(TAG)) {
  customElements.define(TAG, LedDriverCard);
  (window.customCards ??= []).push({
    type: TAG,
    preview: true,
    getEntitySuggestion(hass, entityId) {
      const config = suggestConfig(hass, entityId);
      return config ? { config: { type: `custom:${TAG}`, ...config } } : null;
    },
    get name() {
      return translate("card_name");
    },
    get description() {
      return translate("card_description");
    },
  });
}

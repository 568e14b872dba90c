/** A dashboard card that shows the LEDs of one chip or strip. */

import { paint, saveLight } from "./actions.js";
import { alertRows } from "./alerts.js";
import { Board } from "./board.js";
import { checkConfig, configForm, stubConfig } from "./config.js";
import { element, fire } from "./dom.js";
import { Feed } from "./feed.js";
import { nameLeds, translate } from "./strings.js";
import { STYLES } from "./styles.js";
import { Toolbar } from "./toolbar.js";

const TAG = "led-driver-card";

class LedDriverCard extends HTMLElement {
  static getConfigForm = configForm;
  static getStubConfig = stubConfig;

  #hass;
  #config;
  #feed;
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
  #hint = element("div", { class: "hint" });
  #toolbar = new Toolbar({
    onPaint: (look) => this.#paint(look),
    onSave: (name) => this.#save(name),
    onCancel: () => this.#endSelection(),
  });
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
        this.#toolbar.node,
        this.#hint,
        this.#legend,
        this.#alertList,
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
    this.#showName();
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
      this.#feed ??= new Feed(this.#hass.connection, this.#config.device_id, {
        onEvent: (event) => this.#onEvent(event),
        onWaiting: () => (this.#notice.textContent = translate("connecting")),
        onRefused: (code) => this.#onRefused(code),
      });
    }
  };

  #closeFeed() {
    this.#feed?.close();
    this.#feed = undefined;
  }

  #onEvent({ layout, status, alerts, frame }) {
    // Each new subscription repeats the layout, which must not end a selection.
    if (layout && JSON.stringify(layout) !== JSON.stringify(this.#layout)) {
      this.#showLayout(layout);
    }
    if (status) this.#showStatus(status);
    if (alerts) this.#showAlerts(alerts);
    if (frame) this.#board.showFrame((this.#frame = atob(frame)));
  }

  #onRefused(code) {
    this.#showLayout(undefined);
    this.#notice.textContent =
      code === "unauthorized" ? translate("unauthorized") : translate("device_unknown");
  }

  #showLayout(layout) {
    const hadFocus = this.#board && this.shadowRoot.activeElement === this.#board.node;
    this.#board?.clearSelection();
    this.#board?.node.remove();
    this.#layout = layout;
    this.#board =
      layout &&
      new Board(layout, this.#config.columns, {
        nameOf: (entityId) => this.#hass.states[entityId]?.attributes.friendly_name,
        onToggle: (spot) => this.#toggle(spot),
        onOpen: ({ entity_id: entityId }) =>
          entityId && fire(this, "hass-more-info", { entityId }),
        onSelect: (spots) => this.#offerTools(spots),
      });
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
    }
    this.#hint.textContent = layout ? translate("hint") : "";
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
    this.#alerts = alerts;
    this.#board?.showAlerts(alerts);
    this.#alertList.replaceChildren(...alertRows(alerts, clear));
  }

  #showName() {
    const device = this.#hass?.devices[this.#config?.device_id];
    const name = device?.name_by_user ?? device?.name ?? "";
    const title = String(this.#config?.title ?? name);
    if (this.#title.textContent !== title) this.#title.textContent = title;
    this.#board?.node.setAttribute("aria-label", translate("board", { name: title || name }));
  }

  #offerTools(spots) {
    this.#toolbar.show(ledsOf(spots), {
      canPaint: Boolean(this.#layout.entity_id) && spots.some((spot) => spot.can_paint),
      canSave: this.#hass.user.is_admin,
      hasColor: this.#layout.has_color,
    });
  }

  #toggle({ entity_id: entityId }) {
    if (!entityId) return;
    this.#hass.callService("light", "toggle", {}, { entity_id: entityId }).catch(wasShown);
  }

  #paint(look) {
    const leds = ledsOf(this.#board.selection.filter((spot) => spot.can_paint));
    paint(this.#hass, this.#layout, leds, look).catch(wasShown);
  }

  /** Return why the light was not saved, if it was not. */
  async #save(name) {
    const leds = ledsOf(this.#board.selection);
    const problem = await saveLight(this.#hass, this.#layout, leds, name).catch(() =>
      translate("save_failed"),
    );
    if (!problem) {
      this.#endSelection();
      fire(this, "hass-notification", { message: translate("saved", { name }) });
    }
    return problem;
  }

  #endSelection() {
    // The toolbar is about to hide, and a keyboard's focus would be lost with it.
    if (this.#toolbar.node.querySelector(":focus-visible")) this.#board?.node.focus();
    this.#board?.clearSelection();
  }
}

function ledsOf(spots) {
  return spots.flatMap((spot) => spot.leds);
}

function legend(fault, leds, text) {
  const mark = element("span", { class: `mark ${fault}`, "aria-hidden": true });
  return leds.length ? [element("span", {}, mark, text)] : [];
}

/** The frontend itself tells the user of an action that has failed. */
function wasShown() {}

// After an upgrade, a page that stayed open may load a second version.
if (!customElements.get(TAG)) {
  customElements.define(TAG, LedDriverCard);
  (window.customCards ??= []).push({
    type: TAG,
    preview: true,
    get name() {
      return translate("card_name");
    },
    get description() {
      return translate("card_description");
    },
  });
}

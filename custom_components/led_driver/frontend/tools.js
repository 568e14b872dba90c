/** All that changes something: it joins the toolbar and the drawer to Home Assistant. */

import * as actions from "./actions.js";
import { fire } from "./dom.js";
import { Drawer } from "./drawer.js";
import { openForm } from "./forms.js";
import { entityPicker } from "./indicators.js";
import { Painter } from "./painter.js";
import { translate } from "./strings.js";
import { Toolbar } from "./toolbar.js";

// Long enough to be read after the form has opened.
const RULE_NOTICE_MS = 15_000;

export class Tools {
  #card;
  #hass;
  #layout;
  #board;
  #displays = [];
  #editable = [];
  #paged = [];
  #rulesNeeded = {};
  /** After an indicator was saved and until it is listed, the IDs of all the others. */
  #olderIndicators;
  #painter = new Painter((message) => fire(this.#card, "hass-notification", { message }));
  /** The LEDs of the selection, in its order. */
  #leds = [];

  toolbar = new Toolbar({
    onPaint: (look) => this.#paint(look),
    onRemovePaint: () => this.#removePaint(),
    onSave: (name) => this.#saveLight(name),
    onSaveEffect: (name, overwrite) => this.#saveEffect(name, overwrite),
    newPicker: () => entityPicker(this.#hass),
    onIndicate: (entityIds) => this.#saveIndicator(entityIds),
    onAddPages: (entityIds) => this.#savePages(entityIds),
    onEditIndicator: (subentryId) => this.#editIndicator(subentryId),
    onDeleteIndicator: (id) => actions.deleteSubentry(this.#hass, this.#layout, id),
    onCancel: () => this.endSelection(),
  });
  drawer = new Drawer({
    onMessage: (display, text) => actions.sendMessage(this.#hass, display, text),
    onShowPages: (display) => actions.showPages(this.#hass, display),
    onTurnPage: (display, pageId, isHeld) => actions.turnPage(this.#hass, display, pageId, isHeld),
    onAddPage: ({ entity_id: light }) => this.#openForm({ type: "page", defaults: { light } }),
    onEditPage: (page) => this.#openForm({ type: "page", subentryId: page.subentry_id }),
    onMovePage: (display, page, to) => actions.movePage(this.#hass, display, page, to),
    onDeletePage: (display, page) => actions.deletePage(this.#hass, this.#layout, display, page),
    onPlayEffect: ({ entity_id: id, name }) => this.#painter.play(id, name).catch(actions.wasShown),
    onDeleteEffect: ({ entity_id: id, name }) => actions.deleteEffect(this.#hass, id, name),
  });

  constructor(card) {
    this.#card = card;
  }

  set hass(hass) {
    this.#hass = this.#painter.hass = hass;
    this.drawer.show(hass, this.#displays);
    if (this.#leds.length) this.#showPaint();
  }

  /** Take a new board, on which nothing is selected. */
  useBoard(board, layout) {
    [this.#board, this.#layout] = [board, layout];
    this.#painter.layout = layout;
  }

  /** Take whichever of these parts an event has. */
  showParts({ displays = this.#displays, editable = this.#editable, paged = this.#paged, ...parts }) {
    this.#paged = paged;
    this.#rulesNeeded = parts.rules_needed ?? this.#rulesNeeded;
    if (displays === this.#displays && editable === this.#editable) return;
    [this.#displays, this.#editable] = [displays, editable];
    this.drawer.show(this.#hass, displays);
    if (this.#leds.length) this.followSelection();
    this.#announceIndicator();
  }

  followSelection() {
    const spots = this.#board.selection;
    const chosen = new Set((this.#leds = ledsOf(spots)));
    const display = this.#display;
    this.toolbar.show(this.#leds, this.#layout.groups, {
      canPaint: spots.some((spot) => this.#painter.lightOf(spot)),
      canSave: this.#hass.user.is_admin,
      hasColor: this.#layout.has_color,
      isOnDisplay: Boolean(display),
      isMostOfDisplay: 2 * chosen.size > display?.leds.length,
    });
    this.toolbar.showIndicators(this.#editable.filter(({ leds }) => leds.some((x) => chosen.has(x))));
    this.#showPaint();
  }

  /** Select the LEDs of the indicator on a spot. Return whether there is one to edit. */
  selectIndicator(spot) {
    const indicator = this.#editable.findLast(({ leds }) => leds.includes(spot.leds[0]));
    if (indicator) this.#board.selectLeds(indicator.leds);
    return Boolean(indicator);
  }

  endSelection() {
    // The toolbar is about to hide, and a keyboard's focus would be lost with it.
    if (this.toolbar.node.querySelector(":focus-visible")) this.#board?.node.focus();
    this.#board?.clearSelection();
  }

  /** The smallest display that the selection lies on. */
  get #display() {
    const holdsSelection = ({ leds }) => {
      const own = new Set(leds);
      return this.#leds.every((led) => own.has(led));
    };
    return this.#displays.filter(holdsSelection).sort((a, b) => a.leds.length - b.leds.length)[0];
  }

  get #paintedLights() {
    return this.#painter.paintedLights(this.#board.selection);
  }

  #showPaint() {
    this.toolbar.showPaint(this.#paintedLights.length > 0);
  }

  #paint(look) {
    this.#painter.paint(this.#board.selection, look).catch(actions.wasShown);
  }

  #removePaint() {
    this.#painter.remove(this.#paintedLights, this.#paged).catch(actions.wasShown);
  }

  #saveLight(name) {
    const saving = actions.saveLight(this.#hass, this.#layout, this.#leds, name);
    return this.#finish(saving, translate("saved", { name }));
  }

  #saveEffect(name, overwrite) {
    const painted = this.#painter.lightsToSave(this.#board.selection);
    if (!painted.length) return translate("save_failed");
    const lights = painted.map((id) => this.#hass.states[id].attributes.friendly_name).join(", ");
    const saving = actions.saveEffect(this.#hass, painted, name, overwrite);
    return this.#finish(saving, translate("effect_saved", { name, lights }));
  }

  async #saveIndicator(entityIds) {
    const older = this.#editable.map(({ subentry_id: id }) => id);
    const saving = actions.saveIndicator(this.#hass, this.#layout, this.#leds, entityIds, this.#display);
    const problem = await this.#finish(saving);
    if (!problem) {
      this.#olderIndicators = older;
      this.#announceIndicator();
    }
    return problem;
  }

  /** Once a new indicator is listed, say that it works, or else ask for its rule. */
  #announceIndicator() {
    const older = this.#olderIndicators;
    const added = older && this.#editable.findLast(({ subentry_id: id }) => !older.includes(id));
    if (!added) return;
    this.#olderIndicators = undefined;
    const dark = this.#rulesNeeded[added.subentry_id];
    if (!dark) {
      fire(this.#card, "hass-notification", { message: translate("indicator_saved") });
      return;
    }
    const nameOf = (id) => this.#hass.states[id]?.attributes.friendly_name ?? id;
    const message = translate("rule_needed", { names: dark.map(nameOf).join(", ") });
    fire(this.#card, "hass-notification", { message, duration: RULE_NOTICE_MS, dismissable: true });
    this.#editIndicator(added.subentry_id);
  }

  async #savePages(entityIds) {
    const display = this.#display;
    const saving = actions.savePages(this.#hass, this.#layout, entityIds, display);
    const problem = await this.#finish(saving, translate("pages_saved"));
    if (!problem) this.drawer.openPages(display);
    return problem;
  }

  /** End the selection once something is saved. Return why not, if that fails. */
  async #finish(saving, message) {
    const problem = await saving.catch(() => translate("save_failed"));
    if (!problem) {
      this.endSelection();
      if (message) fire(this.#card, "hass-notification", { message });
    }
    return problem;
  }

  #editIndicator(subentryId) {
    // A change can end the selection, and take the button that had the focus with it.
    const refocus = () => this.#leds.length || this.#board?.node.focus({ preventScroll: true });
    // The frontend drops the focus just after it has told of the closing.
    this.#openForm({ type: "indicator", subentryId, onClose: () => setTimeout(refocus) });
  }

  #openForm(form) {
    openForm(this.#card, this.#layout.entry_id, form);
  }
}

function ledsOf(spots) {
  return spots.flatMap((spot) => spot.leds);
}

/** A display's box for a message, its pages, and saved effects. All are folded away until wanted. */

import { button, element } from "./dom.js";
import { EditableList } from "./editable.js";
import { Gallery } from "./gallery.js";
import { translate } from "./strings.js";

export class Drawer {
  #card;
  #hass;
  #displays = [];
  #names;
  #held = [];
  #effects = [];
  #isSeen = false;
  /** The section that is unfolded. */
  #open;
  #choice = element("select", { onchange: () => this.#draw() });
  #text = element("input", { type: "text", enterkeyhint: "send", autocomplete: "off" });
  #send = element("button", { class: "primary" });
  #add = button("", () => this.#card.onAddPage(this.#display));
  #play = button("", () => this.#try(this.#card.onShowPages(this.#display)));
  #error = element("div", { class: "error", role: "alert" });
  #gallery = new Gallery({
    onGo: (item) => this.#try(this.#goTo(item, false)),
    onHold: (item) => this.#try(this.#goTo(item, true)),
    onLetGo: () => this.#try(this.#card.onTurnPage(this.#display)),
  });
  #list = new EditableList({
    partsOf: (item) => this.#gallery.partsOf(item),
    onEdit: ({ page }) => this.#card.onEditPage(page),
    onMove: ({ page, position }, step) =>
      this.#try(this.#card.onMovePage(this.#display, page, position + step)),
    onDelete: ({ page }) => this.#try(this.#card.onDeletePage(this.#display, page)),
    refocus: () => this.#add.focus(),
  });
  #effectList = new EditableList({
    partsOf: (item) => ({ after: this.#playButton(item) }),
    onDelete: ({ effect }) => this.#try(this.#card.onDeleteEffect(effect)),
    refocus: () => this.#handles.effects.focus(),
  });
  #sections = {
    message: element(
      "form",
      { class: "controls", onsubmit: (event) => this.#submit(event) },
      this.#text,
      this.#send,
    ),
    pages: element(
      "div",
      { class: "pages" },
      this.#list.node,
      element("div", { class: "controls" }, this.#add, this.#play),
    ),
    effects: this.#effectList.node,
  };
  #handles = {
    message: button("", () => this.#toggle("message")),
    pages: button("", () => this.#toggle("pages")),
    effects: button("", () => this.#toggle("effects")),
  };

  handles = element("div", { class: "handles", hidden: "" }, ...Object.values(this.#handles));
  node = element(
    "div",
    {
      class: "drawer",
      hidden: "",
      onkeydown: (event) => event.key === "Escape" && this.#toggle(this.#open),
    },
    this.#choice,
    ...Object.values(this.#sections),
    this.#error,
  );

  /**
   * The card has `onMessage`, `onShowPages`, `onTurnPage`, `onMovePage`, `onDeletePage` and
   * `onDeleteEffect`, which return what is wrong, if anything is; and `onAddPage`, `onEditPage`
   * and `onPlayEffect`.
   */
  constructor(card) {
    this.#card = card;
  }

  show(hass, displays) {
    const hadNone = !this.#displays.length;
    [this.#hass, this.#displays] = [hass, displays];
    if (hadNone && !displays.length) return;
    const names = displays.map(({ entity_id: id }) => [
      id,
      hass.states[id]?.attributes.friendly_name ?? id,
    ]);
    if (JSON.stringify(names) !== this.#names) {
      this.#names = JSON.stringify(names);
      const chosen = this.#choice.value;
      this.#choice.replaceChildren(...names.map(([id, x]) => new Option(x, id, false, id === chosen)));
    }
    this.#draw();
  }

  /** Whether anybody can see the card. */
  set isSeen(isSeen) {
    this.#isSeen = isSeen;
    this.#watch();
  }

  /** The lights that hold a page. */
  set held(entityIds) {
    this.#held = entityIds;
    this.#label();
  }

  /** The saved effects, each with its light. */
  set effects(effects) {
    this.#effects = effects;
    this.#draw();
  }

  openPages(display) {
    this.#choice.value = display.entity_id;
    this.#open = "pages";
    this.#draw();
  }

  get #display() {
    return this.#displays.find(({ entity_id: id }) => id === this.#choice.value);
  }

  get #showsPages() {
    return this.#hass.states[this.#display.entity_id]?.attributes.effect === "pages";
  }

  async #goTo({ page }, isHeld) {
    const display = this.#display;
    const problem = this.#showsPages ? undefined : await this.#card.onShowPages(display);
    return problem ?? this.#card.onTurnPage(display, page.page_id ?? page.subentry_id, isHeld);
  }

  #watch() {
    const isWanted = this.#isSeen && this.#open === "pages" && this.#display?.pages;
    this.#gallery.watch(this.#hass?.connection, isWanted ? this.#display.entity_id : undefined);
  }

  #toggle(section) {
    this.#open = this.#open === section ? undefined : section;
    this.#error.textContent = "";
    this.#draw();
    (this.#open === "message" ? this.#text : this.#handles[section]).focus();
  }

  #draw() {
    const offers = {
      message: this.#displays.some(({ notify }) => notify),
      pages: this.#displays.some(({ pages }) => pages),
      effects: this.#effects.length > 0,
    };
    for (const [section, handle] of Object.entries(this.#handles)) {
      handle.hidden = !offers[section];
      handle.setAttribute("aria-expanded", section === this.#open);
      this.#sections[section].hidden = section !== this.#open;
    }
    this.handles.hidden = !Object.values(offers).includes(true);
    this.node.hidden = !offers[this.#open];
    this.#choice.hidden = this.#displays.length < 2 || this.#open === "effects";
    this.#label();
    this.#watch();
    if (this.node.hidden) return;
    if (this.#open === "effects") this.#drawEffects();
    else this.#drawDisplay();
  }

  #drawEffects() {
    const hasOneLight = new Set(this.#effects.map(({ entity_id: id }) => id)).size === 1;
    const nameOf = (id) => this.#hass.states[id]?.attributes.friendly_name ?? id;
    this.#effectList.show(
      this.#effects.map((effect) => ({
        effect,
        id: `${effect.entity_id} ${effect.name}`,
        name: effect.name,
        note: hasOneLight ? "" : nameOf(effect.entity_id),
        canDelete: this.#hass.user.is_admin,
      })),
    );
  }

  #playButton({ effect, id, name }) {
    const play = button(translate("play"), () => this.#card.onPlayEffect(effect));
    play.ariaLabel = translate("play_item", { name });
    play.dataset.key = `play ${id}`;
    return play;
  }

  #drawDisplay() {
    const { notify, pages = [] } = this.#display;
    this.#send.disabled = !notify;
    this.#play.hidden = !pages.length || this.#showsPages;
    const items = pages.map(pageItem);
    this.#gallery.show(items);
    this.#list.show(items);
  }

  #label() {
    const isHeld = this.#displays.some(({ entity_id: id }) => this.#held.includes(id));
    this.#handles.pages.classList.toggle("holding", isHeld);
    this.#choice.ariaLabel = translate("display");
    this.#text.placeholder = this.#text.ariaLabel = translate("message_text");
    for (const [node, text] of [
      [this.#handles.message, translate("message")],
      [this.#handles.pages, isHeld ? translate("pages_held") : translate("pages")],
      [this.#handles.effects, translate("effects")],
      [this.#send, translate("send")],
      [this.#add, translate("add_page")],
      [this.#play, translate("show_pages")],
    ]) {
      if (node.textContent !== text) node.textContent = text;
    }
  }

  async #submit(event) {
    event.preventDefault();
    const text = this.#text.value;
    if (!text.trim()) return;
    // Emptied at once, it cannot be sent twice, and the next one can be typed meanwhile.
    this.#text.value = "";
    if (await this.#try(this.#card.onMessage(this.#display, text))) this.#text.value ||= text;
  }

  async #try(outcome) {
    this.#error.textContent = "";
    return (this.#error.textContent = (await outcome) ?? "");
  }
}

/** A page moves among its own kind, since those of forms come before those of actions. */
function pageItem(page, index, pages) {
  const isOfForm = "subentry_id" in page;
  const isAlike = (other) => Boolean(other) && "subentry_id" in other === isOfForm;
  const names = { time: translate("page_time"), date: translate("page_date") };
  return {
    page,
    id: page.subentry_id ?? page.page_id,
    position: index + 1,
    name: page.has_name ? page.name : (names[page.content] ?? page.name),
    note: isOfForm ? "" : translate("page_of_action"),
    canEdit: isOfForm,
    canMove: { up: isAlike(pages[index - 1]), down: isAlike(pages[index + 1]) },
  };
}

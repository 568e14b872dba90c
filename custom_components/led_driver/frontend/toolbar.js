/** What can be done with a selection. */

import { element } from "./dom.js";
import { nameLeds, translate } from "./strings.js";

export class Toolbar {
  #card;
  #abilities;
  #summary = element("div", { class: "summary", role: "status" });
  #controls = element("div");
  #error = element("div", { class: "error", role: "alert" });
  #cancel = button("", () => this.#card.onCancel(), "cancel");
  #color = element("input", { type: "color", value: "#ff9500" });
  #brightness = element("input", { type: "range", min: 1, max: 255, value: 255 });

  node = element(
    "div",
    {
      class: "toolbar",
      hidden: "",
      onkeydown: (event) => event.key === "Escape" && this.#card.onCancel(),
    },
    this.#summary,
    this.#controls,
    this.#error,
    this.#cancel,
  );

  /** The card has `onPaint`, `onSave`, `newPicker`, `onIndicate` and `onCancel`. */
  constructor(card) {
    this.#card = card;
  }

  /** Offer what is possible for these LEDs, or hide if there are none. */
  show(leds, abilities) {
    const isSame = !this.node.hidden && abilities.canPaint === this.#abilities.canPaint;
    this.#abilities = abilities;
    this.node.hidden = !leds.length;
    this.#summary.textContent = translate("selected", { leds: nameLeds(leds) });
    if (!isSame) this.#offerActions();
  }

  #offerActions() {
    const { canPaint, canSave, hasColor } = this.#abilities;
    this.#cancel.textContent = translate("cancel");
    this.#color.title = this.#color.ariaLabel = translate("color");
    const painting = [
      hasColor ? this.#color : element("label", {}, translate("brightness"), this.#brightness),
      button(translate("paint"), () => this.#card.onPaint(this.#look), "primary"),
      button(translate("darken"), () => this.#card.onPaint({ brightness: 0 })),
    ];
    this.#setControls(
      element(
        "div",
        { class: "controls" },
        ...(canPaint ? painting : []),
        canSave && button(translate("save_as_light"), () => this.#askForName()),
        canSave && button(translate("show_entities"), () => this.#askForEntities()),
      ),
    );
  }

  get #look() {
    if (!this.#abilities.hasColor) return { brightness: this.#brightness.valueAsNumber };
    const pairs = this.#color.value.match(/\w\w/g);
    return { rgb_color: pairs.map((pair) => parseInt(pair, 16)) };
  }

  #askForName() {
    const label = translate("name");
    const name = element("input", { type: "text", placeholder: label, "aria-label": label });
    this.#ask(name, () => this.#card.onSave(name.value));
    name.focus();
  }

  async #askForEntities() {
    const picker = await this.#card.newPicker();
    this.#ask(picker, () => this.#card.onIndicate(picker.value));
  }

  /** Show a field with a button. `submit` returns what is wrong, if anything is. */
  #ask(field, submit) {
    const save = element("button", { class: "primary" }, translate("save"));
    const onsubmit = async (event) => {
      event.preventDefault();
      save.disabled = true;
      this.#error.textContent = (await submit()) ?? "";
      save.disabled = false;
    };
    this.#setControls(element("form", { class: "controls", onsubmit }, field, save));
  }

  #setControls(controls) {
    this.#controls.replaceChildren(controls);
    this.#error.textContent = "";
  }
}

function button(text, onclick, kind = "") {
  return element("button", { type: "button", class: kind, onclick }, text);
}

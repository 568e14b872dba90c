/** What can be done with a selection. */

import { NAME_IN_USE } from "./actions.js";
import { button, element } from "./dom.js";
import { EditableList } from "./editable.js";
import { nameLeds, translate } from "./strings.js";

// Pink, which no indicator shows of its own accord.
const FIRST_COLOR = "#ff3ca0";

export class Toolbar {
  #card;
  #abilities;
  #summary = element("div", { class: "summary", role: "status" });
  #controls = element("div");
  #error = element("div", { class: "error", role: "alert" });
  #cancel = button("", () => this.#card.onCancel(), "cancel");
  #removePaint = button("", () => this.#card.onRemovePaint());
  #saveEffect = button("", () => this.#askForEffect());
  #indicators = new EditableList({
    onEdit: ({ id }) => this.#card.onEditIndicator(id),
    onDelete: async ({ id }) => {
      this.#error.textContent = (await this.#card.onDeleteIndicator(id)) ?? "";
    },
    refocus: () => this.#cancel.focus(),
  });
  #color = element("input", { type: "color", value: FIRST_COLOR });
  #brightness = element("input", { type: "range", min: 1, max: 255, value: 255 });

  node = element(
    "div",
    {
      class: "toolbar",
      hidden: "",
      onkeydown: (event) => event.key === "Escape" && this.#card.onCancel(),
    },
    this.#summary,
    this.#indicators.node,
    this.#controls,
    this.#error,
    this.#cancel,
  );

  /**
   * The card has `onPaint`, `onRemovePaint`, `newPicker`, `onEditIndicator` and `onCancel`;
   * and `onSave`, `onSaveEffect`, `onIndicate`, `onAddPages` and `onDeleteIndicator`, which
   * return what is wrong, if anything is.
   */
  constructor(card) {
    this.#card = card;
  }

  /** Offer what is possible for these LEDs, or hide if there are none. */
  show(leds, groups, abilities) {
    const isSame =
      !this.node.hidden &&
      ["canPaint", "isOnDisplay"].every((key) => abilities[key] === this.#abilities[key]);
    this.#abilities = abilities;
    this.node.hidden = !leds.length;
    this.#summary.textContent = translate("selected", { leds: nameLeds(leds, groups) });
    if (!isSame) this.#offerActions();
  }

  /** List the indicators that lie on the selection. */
  showIndicators(indicators) {
    const note = translate("indicator");
    this.#indicators.show(
      indicators.map(({ subentry_id: id, name }) => ({ id, name, note, canEdit: true })),
    );
  }

  /** Offer to remove or save the paint, for as long as there is some. */
  showPaint(isPainted) {
    // A button that hides would take a keyboard's focus with it.
    if (!isPainted && this.#removePaint.matches(":focus")) this.#cancel.focus();
    this.#removePaint.hidden = this.#saveEffect.hidden = !isPainted;
  }

  #offerActions() {
    const { canPaint, canSave, hasColor } = this.#abilities;
    this.#cancel.textContent = translate("cancel");
    this.#removePaint.textContent = translate("remove_paint");
    this.#saveEffect.textContent = translate("save_as_effect");
    const askForLight = () => this.#askForName(translate("name"), (x) => this.#card.onSave(x));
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
        canSave && button(translate("save_as_light"), askForLight),
        canSave && button(translate("show_entities"), () => this.#askForEntities()),
        // Last, so that no button moves when they appear.
        this.#removePaint,
        canSave && this.#saveEffect,
      ),
    );
  }

  get #look() {
    if (!this.#abilities.hasColor) return { brightness: this.#brightness.valueAsNumber };
    const pairs = this.#color.value.match(/\w\w/g);
    return { rgb_color: pairs.map((pair) => parseInt(pair, 16)) };
  }

  #askForEffect(typed) {
    const save = async (name) => {
      const problem = await this.#card.onSaveEffect(name, false);
      return problem === NAME_IN_USE ? this.#askToReplace(name) : problem;
    };
    this.#askForName(translate("effect_name"), save, typed);
  }

  #askToReplace(name) {
    const question = element("span", { role: "alert" }, translate("replace_question", { name }));
    // Keeping comes first and has the focus, so that a second Enter replaces nothing.
    this.#ask(question, [
      [translate("keep"), () => this.#askForEffect(name)],
      [translate("replace"), () => this.#card.onSaveEffect(name, true)],
    ]);
    question.nextSibling.focus();
  }

  #askForName(label, save, value = "") {
    const name = element("input", { type: "text", placeholder: label, "aria-label": label, value });
    this.#ask(name, [[translate("save"), () => save(name.value)]]);
    name.focus();
  }

  async #askForEntities() {
    const picker = await this.#card.newPicker();
    const indicate = () => this.#card.onIndicate(picker.value);
    const onDisplay = [
      [translate("make_pages"), () => this.#card.onAddPages(picker.value)],
      [translate("make_indicator"), indicate],
    ];
    const { isOnDisplay, isMostOfDisplay } = this.#abilities;
    if (!isMostOfDisplay) onDisplay.reverse();
    this.#ask(picker, isOnDisplay ? onDisplay : [[translate("save"), indicate]]);
    // The button that was pressed has gone, and the next Tab is to reach the picker.
    picker.parentNode.focus();
  }

  /** Show a field with buttons, each with what it does. That returns any problem. */
  #ask(field, choices) {
    const buttons = choices.map(([text], n) => element("button", n ? {} : { class: "primary" }, text));
    let isBusy = false;
    const onsubmit = async (event) => {
      event.preventDefault();
      if (isBusy) return;
      const [, submit] = choices[buttons.indexOf(event.submitter)] ?? choices[0];
      // Buttons that were disabled outright would lose the focus.
      const setBusy = (is) => buttons.forEach((x) => (x.ariaDisabled = isBusy = is));
      setBusy(true);
      this.#error.textContent = (await submit()) ?? "";
      setBusy(false);
    };
    const attributes = { class: "controls", tabindex: -1, onsubmit };
    this.#setControls(element("form", attributes, field, ...buttons));
  }

  #setControls(controls) {
    this.#controls.replaceChildren(controls);
    this.#error.textContent = "";
  }
}

/** A list of things that can be edited, moved and deleted. */

import { button, element } from "./dom.js";
import { translate } from "./strings.js";

export class EditableList {
  #owner;
  #items = [];
  #doomed;
  node = element("ul", { class: "rows editable" });

  /**
   * The owner has `onEdit`, `onMove` and `onDelete`, and `refocus` for when a row has gone.
   * Its `partsOf` may give a row nodes of its own: `before`, `status` and `after`.
   */
  constructor(owner) {
    this.#owner = owner;
  }

  /** An item has an `id`, a `name` and `canEdit`; perhaps a `note`, `canMove` and `canDelete`. */
  show(items) {
    if (JSON.stringify(items) === JSON.stringify(this.#items)) return;
    this.#items = items;
    if (!items.some(({ id }) => id === this.#doomed)) this.#doomed = undefined;
    this.#draw();
  }

  /** Make the rows anew, and leave the focus on the button that had it. */
  #draw(focused = this.node.querySelector(":focus")?.dataset.key) {
    this.node.replaceChildren(
      ...this.#items.map((x) => (x.id === this.#doomed ? this.#question(x) : this.#row(x))),
    );
    if (!focused) return;
    const same = [...this.node.querySelectorAll("button")].find((x) => x.dataset.key === focused);
    if (same) same.focus();
    else this.#owner.refocus();
  }

  #row(item) {
    const { id, name, note, canEdit, canMove, canDelete = true } = item;
    const tool = (icon, label, act, isPossible = true) =>
      element(
        "button",
        {
          type: "button",
          class: "tool",
          title: label,
          "aria-label": label,
          // A button that is disabled outright would lose the focus.
          "aria-disabled": !isPossible,
          "data-key": `${icon} ${id}`,
          onclick: () => isPossible && act(),
        },
        element("ha-icon", { icon: `mdi:${icon}` }),
      );
    const move = (step) => () => this.#owner.onMove(item, step);
    const { before, status, after } = this.#owner.partsOf?.(item) ?? {};
    const tools = [
      canEdit && tool("pencil", translate("edit_item", { name }), () => this.#owner.onEdit(item)),
      canMove && tool("arrow-up", translate("move_up", { name }), move(-1), canMove.up),
      canMove && tool("arrow-down", translate("move_down", { name }), move(1), canMove.down),
      canDelete && tool("delete", translate("delete_item", { name }), () => this.#ask(id, `keep ${id}`)),
    ];
    return element(
      "li",
      {},
      before,
      element("span", {}, element("bdi", {}, name), note && element("small", {}, note), status),
      element("div", { class: "tools" }, after, ...tools),
    );
  }

  #question(item) {
    const spare = () => this.#ask(undefined, `delete ${item.id}`);
    const keep = button(translate("keep"), spare);
    const confirm = button(translate("delete"), () => this.#owner.onDelete(item), "danger");
    keep.dataset.key = `keep ${item.id}`;
    confirm.dataset.key = `confirm ${item.id}`;
    const onkeydown = (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      spare();
    };
    const question = translate("delete_question", { name: item.name });
    // Keeping lies where the bin was, so that a double click deletes nothing.
    return element(
      "li",
      { onkeydown },
      element("span", { role: "alert" }, question),
      confirm,
      keep,
    );
  }

  #ask(id, focused) {
    this.#doomed = id;
    this.#draw(focused);
  }
}

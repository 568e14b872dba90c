/** The alerts that lie over a chip's lights, each with a way to clear it. */

import { element } from "./dom.js";
import { nameLeds, translate } from "./strings.js";

/** An alert without an ID goes by its effect, which has a name in the user's language. */
export function withTitle(hass, alert) {
  const light = hass.states[alert.entity_id];
  const isEffect = light && !alert.has_id;
  const title = isEffect ? hass.formatEntityAttributeValue(light, "effect", alert.alert) : alert.alert;
  return { ...alert, title };
}

/** Return a row for each name of an alert: one action can lay it on many lights. */
export function alertRows(alerts, onClear) {
  const byName = new Map();
  for (const alert of alerts.toSorted((a, b) => b.priority - a.priority)) {
    byName.set(alert.alert, [...(byName.get(alert.alert) ?? []), alert]);
  }
  return [...byName].map(([name, group]) => {
    const leds = [...new Set(group.flatMap((alert) => alert.leds))].sort((a, b) => a - b);
    const words = { name: group[0].title };
    const lights = [...new Set(group.map((alert) => alert.entity_id))];
    return element(
      "li",
      {},
      element("span", {}, `${translate("alert", words)} · ${nameLeds(leds)}`),
      element(
        "button",
        {
          type: "button",
          "aria-label": translate("clear_alert", words),
          onclick: () => onClear(name, lights),
        },
        translate("clear"),
      ),
    );
  });
}

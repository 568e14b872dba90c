/** What the card asks of Home Assistant. */

import { formatLeds, translate } from "./strings.js";

const FLOWS = "config/config_entries/subentries/flow";
const LONGEST_HOLD_SECONDS = 30 * 24 * 3600;

export const NAME_IN_USE = Symbol("name in use");

/** Toggle a light. A display that goes off takes all other lights on its LEDs along. */
export function toggle(hass, entityId) {
  return ask(hass, { type: "led_driver/toggle", entity_id: entityId });
}

/** Turn off lights that hide a picture, without the notice that their LEDs are still lit. */
export function giveWay(hass, entityIds) {
  return ask(hass, { type: "led_driver/give_way", entity_id: entityIds });
}

/** Add a named light through the subentry flow. Return why not, if it is refused. */
export function saveLight(hass, layout, leds, name) {
  return addSubentry(hass, layout, "light", { name, leds: formatLeds(leds) });
}

/** Add an indicator in the same way. On the whole of a display, it can write text. */
export function saveIndicator(hass, layout, leds, entities, display) {
  const chosen = new Set(leds);
  const isWhole = display?.leds.length === chosen.size && display.leds.every((x) => chosen.has(x));
  const place = isWhole ? { light: display.entity_id } : { leds: formatLeds(leds) };
  return addSubentry(hass, layout, "indicator", { entities, ...place }, "indicator");
}

/** Add a page for each entity, which the indicator's form offers on a display. */
export function savePages(hass, layout, entities, display) {
  return addSubentry(hass, layout, "indicator", { entities, light: display.entity_id }, "pages");
}

async function addSubentry(hass, layout, type, answers, choice) {
  const flow = await hass.callApi("POST", FLOWS, { handler: [layout.entry_id, type] });
  const path = `${FLOWS}/${flow.flow_id}`;
  let step = await hass.callApi("POST", path, answers);
  if (step.type === "menu") step = await hass.callApi("POST", path, { next_step_id: choice });
  if (step.type === "create_entry" || step.reason === "pages_added") return undefined;

  if (step.type !== "abort") await hass.callApi("DELETE", path);
  const localize = await hass.loadBackendTranslation("config_subentries", "led_driver");
  const why = step.reason ? `abort.${step.reason}` : `error.${Object.values(step.errors)[0]}`;
  const key = `component.led_driver.config_subentries.${type}.${why}`;
  return localize(key, step.description_placeholders) || translate("save_failed");
}

/** Return why not, if it is refused. That is `NAME_IN_USE` if it would have to overwrite. */
export async function saveEffect(hass, lights, name, overwrite) {
  const data = { name, overwrite, include_other_lights: true };
  try {
    await hass.callWS(callOf("led_driver", "save_effect", lights, data));
    return undefined;
  } catch (error) {
    return error.translation_key === "effect_exists" ? NAME_IN_USE : explain(hass, error);
  }
}

export function deleteEffect(hass, entityId, name) {
  return act(hass, "led_driver", "delete_effect", entityId, { name });
}

export function sendMessage(hass, display, message) {
  return act(hass, "notify", "send_message", display.notify, { message });
}

export function showPages(hass, display) {
  return act(hass, "light", "turn_on", display.entity_id, { effect: "pages" });
}

/** Go to a page and perhaps stay there, or else to the next. Either ends an earlier hold. */
export function turnPage(hass, display, pageId, isHeld) {
  const data = { page_id: pageId, hold: isHeld ? LONGEST_HOLD_SECONDS : undefined };
  return act(hass, "led_driver", "next_page", display.entity_id, data);
}

export function movePage(hass, display, page, position) {
  return ask(hass, {
    type: "led_driver/move_page",
    entity_id: display.entity_id,
    page: page.subentry_id ?? page.page_id,
    position,
  });
}

export function deletePage(hass, layout, display, page) {
  if (page.subentry_id) return deleteSubentry(hass, layout, page.subentry_id);
  return act(hass, "led_driver", "remove_page", display.entity_id, { page_id: page.page_id });
}

export function deleteSubentry(hass, layout, subentryId) {
  return ask(hass, {
    type: "config_entries/subentries/delete",
    entry_id: layout.entry_id,
    subentry_id: subentryId,
  });
}

/** The frontend itself tells the user of an action that has failed. */
export function wasShown() {}

function act(hass, domain, service, entityId, data) {
  return ask(hass, callOf(domain, service, entityId, data));
}

function callOf(domain, service, entityId, data) {
  const target = { entity_id: entityId };
  return { type: "call_service", domain, service, target, service_data: data };
}

/** Send a command. Return why not, in the user's language, if it is refused. */
async function ask(hass, command) {
  try {
    await hass.callWS(command);
    return undefined;
  } catch (error) {
    return explain(hass, error);
  }
}

async function explain(hass, error) {
  const { translation_domain: domain, translation_key: key } = error;
  const localize = key && (await hass.loadBackendTranslation("exceptions", domain));
  const path = `component.${domain}.exceptions.${key}.message`;
  const words = key && localize(path, error.translation_placeholders);
  return words || error.message || translate("failed");
}

/**
 * Home Assistant's own forms for a subentry.
 *
 * The frontend offers cards no way to open them. So the code of the integration's page
 * is loaded, and one of its rows is asked which dialog it would open. That leans on
 * private names: if any has changed, the user is taken to that page instead.
 */

import { element, fire } from "./dom.js";
import { translate } from "./strings.js";

const DOMAIN = "led_driver";
const ROW = "ha-config-sub-entry-row";

/** Edit a subentry, or add one if it has no ID. `defaults` are for the first form. */
export async function openForm(card, entryId, { type, subentryId, defaults = {}, onClose }) {
  let dialog;
  try {
    await loadIntegrationPage();
    dialog = await askRow(entryId, { subentry_type: type, subentry_id: subentryId });
  } catch {
    goToIntegrationPage(card, entryId);
    return;
  }
  const { flowConfig } = dialog.dialogParams;
  const createFlow = async (...given) =>
    withDefaults(await flowConfig.createFlow(...given), defaults);
  fire(card, "show-dialog", {
    ...dialog,
    dialogParams: {
      ...dialog.dialogParams,
      flowConfig: { ...flowConfig, createFlow },
      dialogParentElement: card,
      dialogClosedCallback: onClose,
    },
  });
}

async function loadIntegrationPage() {
  if (customElements.get(ROW)) return;
  const panel = { component_name: "config", url_path: "config" };
  await element("partial-panel-resolver")._getRoutes({ panel }).routes.config.load();
  await element("ha-panel-config").routerOptions.routes.integrations.load();
}

/** Return what a row's button for editing sends up to the frontend. */
async function askRow(entryId, subEntry) {
  let dialog;
  const row = element("div", { "onshow-dialog": (event) => (dialog = event.detail) });
  const entry = { entry_id: entryId, domain: DOMAIN };
  Object.assign(row, { entry, data: { entry, subEntry } });
  await customElements.get(ROW).prototype._handleReconfigureSub.call(row);
  if (!dialog.dialogParams.flowConfig.createFlow) throw new TypeError("This is no flow");
  return dialog;
}

function withDefaults(step, defaults) {
  for (const field of step.data_schema ?? []) {
    if (field.name in defaults) field.default = defaults[field.name];
  }
  return step;
}

function goToIntegrationPage(card, entryId) {
  fire(card, "hass-notification", { message: translate("form_elsewhere") });
  history.pushState(null, "", `/config/integrations/integration/${DOMAIN}#config_entry=${entryId}`);
  fire(window, "location-changed", { replace: false });
}

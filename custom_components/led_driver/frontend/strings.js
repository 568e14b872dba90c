/** The card's own words. A language that is missing falls back to English. */

export const STRINGS = {
  en: {
    alert: "Alert “{name}”",
    board: "LEDs of {name}",
    brightness: "Brightness",
    cancel: "Deselect",
    card_description: "Shows the LEDs of a chip or strip live, and paints them.",
    card_name: "LED Driver",
    clear: "Clear",
    clear_alert: "Clear the alert “{name}”",
    color: "Colour",
    columns: "Columns",
    columns_help: "Where a strip wraps. Leave it empty to have it chosen for you.",
    columns_invalid: "The columns must be a whole number from 1.",
    connecting: "Connecting…",
    darken: "Turn dark",
    device: "Device",
    device_missing: "Choose a device.",
    device_unknown: "This device is not an LED driver, or it was removed.",
    hint: "Tap to switch. Drag to select.",
    hint_entities: "Tap an indicator to open its entity. Drag to select.",
    indicator_saved: "These LEDs now show the entities.",
    keys: "Arrow keys move. Enter toggles the light, and Shift+Enter opens it. Shift with an arrow key or Space selects.",
    led: "LED {led} ({pins})",
    leds_many: "LEDs {leds}",
    leds_one: "LED {leds}",
    legend: "List the entities that are lit",
    legend_invalid: "The legend must be true or false.",
    missing: "Not found",
    name: "Name of the light",
    open: "open",
    open_leds: "Open: {leds}",
    paint: "Paint",
    pixel: "Pixel {led}",
    save: "Save",
    save_as_light: "Save as light",
    save_failed: "It could not be saved.",
    saved: "Saved the light “{name}”.",
    selected: "Selected: {leds}",
    shorted: "shorted",
    shorted_leds: "Shorted: {leds}",
    show_entities: "Show entities here",
    title: "Title",
    unauthorized: "You are not allowed to see these lights.",
    unavailable: "Unavailable",
  },
  "zh-Hans": {
    alert: "提醒“{name}”",
    board: "{name} 的 LED",
    brightness: "亮度",
    cancel: "取消选择",
    card_description: "实时显示芯片或灯带的 LED，并可为其上色。",
    card_name: "LED Driver",
    clear: "清除",
    clear_alert: "清除提醒“{name}”",
    color: "颜色",
    columns: "列数",
    columns_help: "灯带每行显示的数量。留空则自动选择。",
    columns_invalid: "列数必须是不小于 1 的整数。",
    connecting: "正在连接…",
    darken: "熄灭",
    device: "设备",
    device_missing: "请选择设备。",
    device_unknown: "此设备不是 LED 驱动器，或已被删除。",
    hint: "点按开关，拖动选择。",
    hint_entities: "点按指示器打开其实体，拖动选择。",
    indicator_saved: "这些 LED 现在会显示所选实体。",
    keys: "方向键移动。Enter 开关灯，Shift+Enter 打开详情。Shift 加方向键或空格键进行选择。",
    led: "LED {led}（{pins}）",
    leds_many: "LED {leds}",
    leds_one: "LED {leds}",
    legend: "列出已点亮的实体",
    legend_invalid: "legend 必须是 true 或 false。",
    missing: "未找到",
    name: "灯的名称",
    open: "开路",
    open_leds: "开路：{leds}",
    paint: "上色",
    pixel: "像素 {led}",
    save: "保存",
    save_as_light: "保存为灯",
    save_failed: "无法保存。",
    saved: "已保存灯“{name}”。",
    selected: "已选择：{leds}",
    shorted: "短路",
    shorted_leds: "短路：{leds}",
    show_entities: "在此显示实体",
    title: "标题",
    unauthorized: "您无权查看这些灯。",
    unavailable: "不可用",
  },
};

/** Return a string in the user's language. */
export function translate(key, values = {}) {
  // The frontend keeps this up to date, and the picker and the editor get no `hass`.
  const strings = STRINGS[document.documentElement.lang] ?? STRINGS.en;
  return strings[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

/** Write `LED 53` or `LEDs 1-3`, since a bare number reads as a count. */
export function nameLeds(leds) {
  const values = { leds: formatLeds(leds) };
  return leds.length === 1 ? translate("leds_one", values) : translate("leds_many", values);
}

/** Write LED numbers as ranges, in their order: `1-3, 9-7`. */
export function formatLeds(leds) {
  const runs = [];
  for (const led of leds) {
    const run = runs.at(-1);
    if (run && Math.abs(led - run.at(-1)) === 1) run.push(led);
    else runs.push([led]);
  }
  return runs.map((run) => (run[1] ? `${run[0]}-${run.at(-1)}` : run[0])).join(", ");
}

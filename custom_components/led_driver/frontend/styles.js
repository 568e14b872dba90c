/** The card follows the theme, but its panel is always dark: light needs that to glow. */

export const STYLES = `
  :host { display: block; }
  [hidden] { display: none !important; }
  h2:empty, .legend:empty, .rows:empty, .hint:empty, .why:empty, .notice:empty, .error:empty { display: none; }
  ha-card { box-sizing: border-box; height: 100%; padding: 12px; }
  h2 {
    margin: 0 4px 10px;
    font-size: var(--ha-font-size-l, 16px);
    font-weight: var(--ha-font-weight-medium, 500);
    overflow-wrap: anywhere;
  }

  .panel {
    position: relative;
    container-type: inline-size;
    display: grid;
    place-items: center;
    min-height: 40px;
    padding: 12px;
    border-radius: 10px;
    background: radial-gradient(at 50% 0, #171a21, #0a0b0f);
    box-shadow: inset 0 0 0 1px #ffffff14;
    color: #fff;
  }
  .panel:has(:focus-visible) { outline: 2px solid var(--primary-color); }
  .panel > * { grid-area: 1 / 1; }
  .notice {
    z-index: 1;
    padding: 4px 14px;
    border-radius: 16px;
    background: #000c;
    text-align: center;
  }
  .panel:has(.notice:not(:empty)) .picture { filter: grayscale(1); opacity: 0.35; }

  .board {
    position: relative;
    width: min(100%, var(--columns) * 48px);
    aspect-ratio: var(--columns) / var(--rows);
    outline: none;
    cursor: pointer;
    /* A swipe up or down scrolls the page; one that starts sideways selects. */
    touch-action: pan-y pinch-zoom;
    user-select: none;
    -webkit-user-select: none;
    -webkit-touch-callout: none;
    -webkit-tap-highlight-color: transparent;
  }
  /* The dark around the LEDs takes taps too, up to the edge of the panel. */
  .board::before { content: ""; position: absolute; inset: -12px calc(50% - 50cqw - 12px); }
  /* What a finger lands on must outlast the gesture, or its events are lost. */
  .board * { pointer-events: none; }
  .picture, .picture canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
  .glow { filter: blur(min(var(--pitch) * 0.3, 7px)); opacity: 0.24; }

  .spot {
    position: absolute;
    top: calc(100% * var(--row) / var(--rows));
    left: calc(100% * var(--column) / var(--columns));
    width: calc(100% / var(--columns));
    height: calc(100% / var(--rows));
    border-radius: 50%;
  }
  :is(.pointed, :focus-visible) [role="gridcell"] { outline: 2px solid #fff; }
  .board.held [role="gridcell"] { outline: 4px solid var(--primary-color); }

  .tip {
    /* Sliding by its own width as it crosses the board keeps it inside. */
    --across: calc(100% * (var(--column) + 0.5) / var(--columns));
    display: none;
    position: absolute;
    z-index: 2;
    bottom: calc(100% * (1 - var(--row) / var(--rows)) + 6px);
    left: var(--across);
    translate: calc(-1 * var(--across));
    box-sizing: border-box;
    width: max-content;
    max-width: 260px;
    padding: 6px 10px;
    border-radius: 8px;
    background: var(--primary-text-color);
    color: var(--card-background-color);
    font-size: var(--ha-font-size-s, 12px);
    line-height: 1.4;
    overflow-wrap: anywhere;
  }
  .tip.below { top: calc(100% * (var(--row) + 1) / var(--rows) + 6px); bottom: auto; }
  :is(.pointed, :focus-visible) > .tip { display: block; }

  .mark {
    display: inline-grid;
    place-items: center;
    flex: none;
    width: 16px;
    height: 16px;
    font: bold 13px / 1 sans-serif;
  }
  .mark.open { border-radius: 50%; background: #d92d20; color: #fff; }
  .mark.open::before { content: "×"; }
  .mark.shorted {
    place-items: end center;
    clip-path: polygon(50% 0, 100% 100%, 0 100%);
    background: #ffb300;
    color: #000;
    font-size: 11px;
  }
  .mark.shorted::before { content: "!"; }
  .spot .mark { position: absolute; top: 50%; left: 50%; translate: -50% -50%; }
  .spot .open:not(:only-child) { translate: -90% -50%; }
  .spot .shorted:not(:only-child) { translate: -10% -50%; }
  .spot:has(.mark) { background: radial-gradient(closest-side, #0a0b0f 70%, #0000); }

  .footer { display: flex; flex-wrap: wrap; align-items: center; }
  .hint {
    flex: 1 1 140px;
    margin: 6px 4px 0;
    color: var(--secondary-text-color);
    font-size: var(--ha-font-size-s, 12px);
  }
  .toolbar:not([hidden]) + .footer .hint { display: none; }
  .handles { margin: 6px 0 0 auto; }
  .handles button { height: 32px; color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); }
  .handles [aria-expanded="true"] { background: var(--secondary-background-color); color: inherit; }
  .drawer { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; margin: 8px 4px 0; }
  .pages .controls { margin-inline: -10px; }
  .why { margin: 8px 4px 0; color: var(--secondary-text-color); overflow-wrap: anywhere; }
  .rows { margin: 4px 4px 0; padding: 0; list-style: none; }
  .rows li { display: flex; align-items: center; gap: 8px; }
  .rows li > span { flex: 1; min-width: 0; overflow-wrap: anywhere; }

  .rows.editable { margin: 0; }
  .editable li { gap: 0; min-height: 40px; }
  .toolbar .editable { margin-bottom: 6px; }
  .editable small { display: inline-block; margin-inline-start: 8px; color: var(--secondary-text-color); }
  .editable button { flex: none; }
  .tools { display: flex; flex: none; align-items: center; }
  button.tool { width: 36px; padding: 0; color: var(--secondary-text-color); --mdc-icon-size: 20px; }
  button.danger { color: var(--error-color); }

  .handles button.holding { color: var(--ha-color-on-primary-normal, var(--primary-color)); }
  .pages { container-type: inline-size; }
  .pages li { min-height: 64px; }
  .pages li:has(.thumbnail) {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-content: center;
    column-gap: 10px;
    margin-inline: -6px;
    padding-inline: 6px 0;
    border-radius: 10px;
  }
  .pages li:has([aria-current="true"]) { background: color-mix(in srgb, var(--primary-color) 12%, transparent); }
  .pages li > span { padding-top: 4px; }
  button.thumbnail { grid-row: span 2; height: auto; margin-block: 4px; padding: 4px; border-radius: 6px; background: #0a0b0f; }
  .thumbnail[aria-current="true"] { box-shadow: 0 0 0 2px var(--primary-color); }
  .thumbnail:focus-visible { outline: 2px solid var(--primary-text-color); outline-offset: 2px; }
  .thumbnail canvas { display: block; max-width: max(100cqw - 212px, 48px); }
  .pages .tools { flex-wrap: wrap; justify-content: end; }
  .pages button.tool { width: 32px; height: 32px; }
  button.hold { height: 28px; margin-inline: -8px auto; padding: 0 8px; font-size: var(--ha-font-size-s, 12px); }
  button.hold.primary { margin-inline-start: 0; }
  .editable .state:empty { display: none; }
  .editable .state:is([data-state="shown"], [data-state="held"]) { color: inherit; font-weight: bold; }

  .lit button { flex: 1; height: auto; min-height: 28px; padding: 0; border-radius: 4px; color: inherit; font-weight: inherit; text-align: start; overflow-wrap: anywhere; }
  .lit small { color: var(--secondary-text-color); }
  ha-selector { flex: 1 1 100%; min-width: 0; }

  .legend, .toolbar { margin: 10px 4px 0; }
  .legend, .summary { color: var(--secondary-text-color); }
  .legend, .controls { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
  .legend { column-gap: 16px; }
  .legend > span { display: flex; align-items: center; gap: 6px; }
  .toolbar:not([hidden]) {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    margin-top: 4px;
  }
  .toolbar > :is(div, ul):not(.summary) { grid-column: 1 / -1; }
  .cancel { grid-area: 1 / 2; }
  .summary { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .error { margin-top: 6px; color: var(--error-color); }

  form { outline: none; }
  form > span { flex: 1 1 100%; min-width: 0; overflow-wrap: anywhere; }
  button, input, select { box-sizing: border-box; height: 36px; margin: 0; font: inherit; }
  button {
    padding: 0 10px;
    border: 0;
    border-radius: 18px;
    background: none;
    color: var(--ha-color-on-primary-normal, var(--primary-color));
    font-weight: var(--ha-font-weight-medium, 500);
    cursor: pointer;
  }
  button:hover { background: var(--secondary-background-color); }
  button:disabled, button[aria-disabled="true"] { opacity: 0.4; cursor: default; }
  button.primary {
    padding: 0 16px;
    background: var(--primary-color);
    color: var(--text-primary-color);
  }
  input[type="color"] { width: 36px; padding: 0; border: 0; background: none; cursor: pointer; }
  label { display: flex; flex: 1 1 100%; align-items: center; gap: 12px; }
  input[type="range"] { flex: 1; min-width: 0; accent-color: var(--primary-color); }
  option { background: var(--card-background-color); }
  input[type="text"], select {
    flex: 1 1 120px;
    min-width: 0;
    padding: 0 10px;
    border: 1px solid var(--secondary-text-color);
    border-radius: 8px;
    background: none;
    color: inherit;
  }
`;

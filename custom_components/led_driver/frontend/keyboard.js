/** The keys of the board. */

const ARROWS = {
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
};

/** Turn the key presses on a node into calls to a board. */
export function watchKeys(node, board) {
  node.addEventListener("keydown", (event) => {
    if (event.altKey || !handle(event, board)) return;
    event.preventDefault();
    event.stopPropagation();
  });
}

/** Return whether the key was one of the board's. */
function handle({ key, shiftKey, ctrlKey, metaKey }, board) {
  const { cursor, grid } = board;
  if (key in ARROWS) {
    board.point(grid.step(cursor, ...ARROWS[key]));
    if (shiftKey) board.select([cursor, board.cursor]);
  } else if (key === "Home" || key === "End") {
    board.point(key === "Home" ? 0 : grid.places.length - 1);
  } else if (key === "Enter" && shiftKey) {
    board.open(cursor);
  } else if (key === " " && shiftKey) {
    board.flip(cursor);
  } else if (key === "Enter" || key === " ") {
    board.tap(cursor);
  } else if (key === "a" && (ctrlKey || metaKey)) {
    board.select(grid.places.keys());
  } else if (key === "Escape" && board.selection.length) {
    board.clearSelection();
  } else {
    return false;
  }
  return true;
}

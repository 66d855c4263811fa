// The room in which the tree is drawn: its scale, its scrolling, and dragging in it.

import { saving, send } from "./link.js";

/** Pixels to a point of the drawing. */
const SCALE = { least: 1.3, most: 1.65 };
const SLACK = 6;

let chosenScale = 0;
let shown = { top: "", target: "" };

function parts() {
  const room = document.getElementById("tree");
  const tree = room?.querySelector("svg");
  return room && tree ? { room, tree, size: tree.viewBox.baseVal } : null;
}

/** Scales the tree, and scrolls to a node that has just been selected or lit. */
export function arrange() {
  const found = parts();
  if (!found) return;
  const { room, tree, size } = found;
  const fitting = Math.max(SCALE.least, Math.min(SCALE.most, (room.clientWidth - 2) / size.width));
  tree.style.width = `${size.width * (chosenScale || fitting)}px`;
  const marked = ["selected", "lit"].flatMap((
    m,
  ) => [...tree.querySelectorAll(`[data-marks~=${m}]`)]);
  const now = {
    top: room.dataset.top ?? "",
    target: size.width + marked.map((node) => node.getAttribute("data-spot")).join(),
  };
  if (now.top !== shown.top) {
    room.scrollTop = 0;
    tree.querySelector("[data-spot='0']")?.scrollIntoView({ block: "nearest", inline: "center" });
  }
  if (now.top !== shown.top || now.target !== shown.target) {
    for (const node of marked.reverse()) {
      node.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }
  shown = now;
}

/** @param {number} factor Nought shows the whole tree, or goes back to the usual scale. */
export function zoom(factor) {
  const found = parts();
  if (!found) return;
  const { room, tree, size } = found;
  const before = tree.getBoundingClientRect().width / size.width;
  const whole = Math.min(
    (room.clientWidth - 2) / size.width,
    (room.clientHeight - 2) / size.height,
  );
  chosenScale = factor
    ? Math.min(4, Math.max(0.2, before * factor))
    : chosenScale
    ? 0
    : Math.min(whole, SCALE.most);
  const middle = [room.scrollLeft + room.clientWidth / 2, room.scrollTop + room.clientHeight / 2];
  arrange();
  const growth = tree.getBoundingClientRect().width / size.width / before;
  room.scrollTo(
    middle[0] * growth - room.clientWidth / 2,
    middle[1] * growth - room.clientHeight / 2,
  );
}

/** @param {EventTarget | null} target */
function nodeAt(target) {
  const node = target instanceof Element ? target.closest("#tree [data-spot]") : null;
  return node instanceof SVGElement ? node : null;
}

/** A node is dragged onto its new gate, and the background scrolls. @param {PointerEvent} start */
export function drag(start) {
  const found = parts();
  if (
    !found || start.button || !(start.target instanceof Node) || !found.tree.contains(start.target)
  ) return;
  const { room } = found;
  const spot = document.getElementById("delete") && nodeAt(start.target)?.dataset.spot;
  const [left, top] = [room.scrollLeft + start.x, room.scrollTop + start.y];
  const ending = new AbortController();
  addEventListener("pointermove", ({ x, y }) => {
    if (!spot) room.scrollTo(left - x, top - y);
    else if (Math.hypot(x - start.x, y - start.y) > SLACK) document.body.classList.add("dragging");
  }, ending);
  addEventListener("pointerup", ({ target }) => {
    ending.abort();
    document.body.classList.remove("dragging");
    const gate = nodeAt(target)?.dataset;
    if (spot && gate?.view && gate.spot !== spot) {
      const selection = JSON.parse(gate.view);
      saving(() => send(selection, { action: "move", spot }));
    }
  }, ending);
}

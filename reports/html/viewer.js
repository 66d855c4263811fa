"use strict";
// A drawing that can be panned and zoomed, and in which a cut set lights up.

const model = JSON.parse(document.getElementById("model").textContent);
const elements = model.elements.map(([name, label, sheets, logic]) => ({ name, label, sheets, logic }));

function say(key, values = {}) {
  return model.words[key].replace(/\{(\w+)\}/g, (_, slot) => values[slot]);
}

function make(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// The names of the events and gates that occur when exactly these events do.
function occurring(members) {
  const states = [];
  const holds = (logic) => {
    if (typeof logic === "number") return states[logic];
    const [fewest, most, ...inputs] = logic;
    const count = inputs.filter(holds).length;
    return fewest <= count && count <= most;
  };
  for (const { name, logic } of elements) {
    states.push(typeof logic === "boolean" ? logic || members.has(name) : holds(logic));
  }
  return new Set(elements.filter((_, place) => states[place]).map(({ name }) => name));
}

class Viewer {
  constructor(root) {
    this.root = root;
    this.stage = root.querySelector(".stage");
    this.choice = root.querySelector("select");
    this.members = this.lit = new Set();
    for (const option of this.choice.options) option.dataset.title = option.text;
    this.choice.addEventListener("change", () => this.go(this.choice.value));
    const actions = {
      in: () => this.zoom(1.4),
      out: () => this.zoom(1 / 1.4),
      fit: () => this.fit(),
      expand: () => (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen()),
    };
    for (const button of root.querySelectorAll("[data-do]")) {
      button.addEventListener("click", actions[button.dataset.do]);
    }
    root.addEventListener("fullscreenchange", () => this.fit());
    this.stage.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.stage.addEventListener("pointerdown", (event) => this.onPress(event));
    this.stage.addEventListener("keydown", (event) => this.onKey(event));
  }

  has(sheet) {
    return [...this.choice.options].some((option) => option.value === sheet);
  }

  // Through the address, so that the browser's Back button returns along the transfers.
  go(sheet, name = "") {
    const key = this.has(sheet) ? this.root.closest("section").id : model.homes[sheet][0];
    location.hash = address(key, { sheet, name });
  }

  show(sheet = this.choice.options[0].value, name = "") {
    this.choice.value = sheet;
    this.svg = document.getElementById(`sheet-${sheet}`).content.querySelector("svg").cloneNode(true);
    const { x, y, width, height } = this.svg.viewBox.baseVal;
    this.whole = { x, y, width, height };
    this.stage.replaceChildren(this.svg);
    for (const node of this.nodes()) node.classList.toggle("found", node.dataset.name === name);
    this.paint();
    this.fit();
  }

  nodes() {
    return this.stage.querySelectorAll("[data-name]");
  }

  light(names) {
    this.members = new Set(names ?? []);
    this.lit = names ? occurring(this.members) : new Set();
    const holding = new Set(elements.flatMap(({ name, sheets }) => (this.members.has(name) ? sheets : [])));
    for (const option of this.choice.options) {
      option.text = (holding.has(Number(option.value)) ? "● " : "") + option.dataset.title;
    }
    this.paint();
  }

  paint() {
    for (const node of this.nodes()) {
      node.classList.toggle("lit", this.lit.has(node.dataset.name));
      node.classList.toggle("member", this.members.has(node.dataset.name));
    }
  }

  // All of the drawing, but a small one no larger than it reads well.
  fit() {
    const { x, y, width, height } = this.whole;
    const wide = Math.max(width * 1.03, this.stage.clientWidth / 1.8);
    const high = Math.max(height * 1.03, this.stage.clientHeight / 1.8);
    this.look({ x: x + (width - wide) / 2, y: y + (height - high) / 2, width: wide, height: high });
  }

  look(view) {
    this.view = view;
    this.svg.setAttribute("viewBox", `${view.x} ${view.y} ${view.width} ${view.height}`);
  }

  zoom(factor, about) {
    const { x, y, width, height } = this.view;
    const scale = this.svg.getScreenCTM().a * factor;
    if (factor > 1 ? scale > 12 : scale < 0.25) return;
    const fixed = about ?? { x: x + width / 2, y: y + height / 2 };
    this.look({
      x: fixed.x - (fixed.x - x) / factor,
      y: fixed.y - (fixed.y - y) / factor,
      width: width / factor,
      height: height / factor,
    });
  }

  pan(right, down) {
    const scale = this.svg.getScreenCTM().a;
    this.look({ ...this.view, x: this.view.x - right / scale, y: this.view.y - down / scale });
  }

  // The plain wheel scrolls the page, unless the drawing is all there is or was clicked.
  onWheel(event) {
    const engaged = document.fullscreenElement || document.activeElement === this.stage;
    if (!event.ctrlKey && !event.metaKey && !engaged) return;
    event.preventDefault();
    const about = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    this.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, about);
  }

  onPress(press) {
    if (press.button !== 0) return;
    const transfer = press.target.closest("[data-sheet]");
    const until = new AbortController();
    const listen = (type, listener) => addEventListener(type, listener, { signal: until.signal });
    let last = press;
    let travel = 0;
    listen("pointermove", (event) => {
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      travel += Math.hypot(right, down);
      this.pan(right, down);
      last = event;
    });
    listen("pointercancel", () => until.abort());
    listen("pointerup", () => {
      until.abort();
      if (transfer && travel < 5) this.go(transfer.dataset.sheet, transfer.closest("[data-name]")?.dataset.name);
    });
  }

  onKey(event) {
    const action = {
      ArrowLeft: () => this.pan(60, 0),
      ArrowRight: () => this.pan(-60, 0),
      ArrowUp: () => this.pan(0, 60),
      ArrowDown: () => this.pan(0, -60),
      "+": () => this.zoom(1.4),
      "-": () => this.zoom(1 / 1.4),
      0: () => this.fit(),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

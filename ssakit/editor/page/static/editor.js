// What the user does. The server writes into each element what it stands for:
//
//   data-view    a change of view, on a click          data-path    the value that a field edits
//   data-do      an action, on a click                 data-live    the part of the view that it types
//   data-submit  an action with the form's fields      data-key     the key that presses or enters it
//   data-choose  an action with the drop-down's choice

import { follow, inTurn, isSaving, link, saving, send } from "./link.js";
import { isTextField, isTyped } from "./morph.js";
import { arrange, drag, zoom } from "./stage.js";

/** @typedef {import("./morph.js").TextField} TextField */

const ONLY_LOOK = new Set(["show", "light", "list", "cut", "solve", "tornado", "report"]);
const SIGNS = { Slash: "/", Equal: "+", NumpadAdd: "+", Minus: "-", NumpadSubtract: "-" };

/** The fields whose text was refused. Only Enter sends one again. @type {WeakSet<TextField>} */
const held = new WeakSet();

/** @param {Element | null | undefined} element @param {string} name */
function dataOf(element, name) {
  const text = element?.getAttribute(`data-${name}`);
  return text ? JSON.parse(text) : undefined;
}

/** @param {Element | null} element */
function focus(element) {
  if (element instanceof HTMLElement) element.focus();
}

function typedFields() {
  return [...document.querySelectorAll("[data-path]")].filter(isTextField).filter(isTyped);
}

function markTyping() {
  const typed = typedFields();
  document.body.classList.toggle("typing", typed.length > 0);
  for (const field of document.querySelectorAll("[data-path]")) {
    field.classList.toggle("typed", isTextField(field) && typed.includes(field));
  }
}

/** @param {TextField} field */
function commit(field) {
  if (!isTyped(field)) return;
  saving(async () => {
    const [text, was] = [field.value, field.defaultValue];
    if (text === was) return;
    held.add(field);
    await send({}, { action: "set", path: dataOf(field, "path"), text, was }, (isDone) => {
      if (isDone) {
        held.delete(field);
        const typed = field.value;
        field.defaultValue = text;
        field.value = typed;
      }
      return field;
    });
  });
}

/** @param {Element} element */
function press(element) {
  if (element.hasAttribute("data-zoom")) return zoom(dataOf(element, "zoom"));
  return send(dataOf(element, "view") ?? {}, dataOf(element, "do"));
}

/** @param {HTMLFormElement} form */
function submit(form) {
  const action = { ...Object.fromEntries(new FormData(form)), ...dataOf(form, "submit") };
  return action.action && send({}, action, (isDone) => {
    if (isDone) form.reset();
    return null;
  });
}

/** Letters go by their place on the keyboard, so they work in any layout. @param {KeyboardEvent} event */
function keyName({ code, key, ctrlKey, metaKey, shiftKey }) {
  if (key === "?" || (code === "Slash" && shiftKey)) return "?";
  const sign = Object.entries(SIGNS).find(([place]) => place === code)?.[1];
  const name = code.match(/^(?:Key|Digit)(.)$/)?.[1] ?? (code === "Space" ? code : key);
  return sign ?? (ctrlKey || metaKey ? "Ctrl+" : "") + (shiftKey ? "Shift+" : "") + name;
}

/** Runs in its turn, so a key that was typed ahead reaches the dialog. @param {KeyboardEvent} event */
async function useKey(event) {
  const [name, focused] = [keyName(event), document.activeElement];
  if (document.querySelector("dialog")) {
    if (!isTextField(focused)) return;
    if (name === "Escape") return send({ dialog: "", refusal: "" });
    if (name === "Enter") return focused.form?.reportValidity() && submit(focused.form);
    if (event.key.length === 1) document.execCommand("insertText", false, event.key);
    return;
  }
  const selector = `[data-key="${CSS.escape(name)}"]:enabled`;
  const pane = focused?.closest("[data-pane]");
  const target = pane?.querySelector(selector) ??
    [...document.querySelectorAll(selector)].find((each) =>
      each.closest("[data-pane]")
        ? !each.hasAttribute("hidden")
        : !pane || !name.startsWith("Arrow")
    );
  if (target instanceof HTMLButtonElement) {
    await press(target);
    if (target.closest("nav")) focus(document.querySelector("#panels [tabindex]"));
    return;
  }
  const first = name === "Enter"
    ? document.querySelector("#form :is(input, select, textarea):enabled")
    : null;
  focus(target ?? first ?? (name === "Escape" ? document.getElementById("tree") : null));
}

/** @param {KeyboardEvent} event @param {TextField} field */
function keyInField(event, field) {
  const hasLines = field instanceof HTMLTextAreaElement && field.hasAttribute("data-lines");
  if (event.key === "Enter" && !event.shiftKey && (!hasLines || event.ctrlKey)) {
    event.preventDefault();
    if (field.dataset.path) commit(field);
    else if (field.form) field.form.requestSubmit();
    else document.getElementById("rows")?.focus();
  } else if (event.key === "ArrowDown" && field.dataset.live === "query" && !hasLines) {
    event.preventDefault();
    focus(document.querySelector(".match"));
  } else if (event.key === "Escape" && !field.closest("dialog")) {
    if (field.dataset.path && isTyped(field) && !isSaving()) field.value = field.defaultValue;
    else document.getElementById("tree")?.focus();
    markTyping();
  }
}

addEventListener("keydown", (event) => {
  const { target } = event;
  if (!(target instanceof Element) || event.isComposing || event.altKey) return;
  const name = keyName(event);
  const isHistory = /^Ctrl\+(Z|Y|Shift\+Z)$/.test(name);
  if (isTextField(target) && !(isHistory && target.dataset.path && !isTyped(target))) {
    return keyInField(event, target);
  }
  if (target.matches(".match, #panels [tabindex]") && ["ArrowUp", "ArrowDown"].includes(name)) {
    event.preventDefault();
    return focus(name === "ArrowUp" ? target.previousElementSibling : target.nextElementSibling);
  }
  if (target.closest("dialog")) {
    if (name === "Enter" && target instanceof HTMLSelectElement) {
      event.preventDefault();
      target.form?.requestSubmit();
    }
    return;
  }
  if (target instanceof HTMLSelectElement && name !== "Escape" && !isHistory) return;
  if (["Enter", "Space"].includes(name) && target.matches("button, summary, [data-do]")) {
    if (!target.matches("button, summary")) inTurn(() => press(target));
    return;
  }
  const isOurs = isHistory || name === "F2" ||
    !(event.ctrlKey || event.metaKey || /^(F\d|Page|Home|End|Shift\+Tab|Tab)/.test(name));
  if (isOurs) {
    event.preventDefault();
    (isHistory || name === "Delete" ? saving : inTurn)(() => useKey(event));
  }
});

addEventListener("click", ({ target }) => {
  const element = target instanceof Element &&
    target.closest("[data-view], [data-do], [data-zoom]");
  if (!element) return;
  // The element may be drawn anew as another before its turn comes.
  const copy = /** @type {Element} */ (element.cloneNode());
  const action = dataOf(copy, "do")?.action;
  (!action || ONLY_LOOK.has(action) ? inTurn : saving)(() => press(copy));
  if (element.closest("#stage")) {
    getSelection()?.removeAllRanges();
    document.getElementById("tree")?.focus({ preventScroll: true });
  }
});

addEventListener("input", ({ target }) => {
  markTyping();
  if (!isTextField(target) || !target.dataset.live) return;
  const part = target.dataset.live;
  inTurn(() => target.isConnected && isTyped(target) && send({ [part]: target.value }));
});

addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLSelectElement) || target.form) return;
  const [text, path, chosen] = [target.value, dataOf(target, "path"), dataOf(target, "choose")];
  const turn = ONLY_LOOK.has(chosen?.action) ? inTurn : saving;
  turn(() => send({}, { action: "set", path, was: target.dataset.was, text, ...chosen }));
});

addEventListener("focusout", ({ target }) => {
  if (!link.isDrawing && isTextField(target) && target.dataset.path && !held.has(target)) {
    commit(target);
  }
});

addEventListener("submit", (event) => {
  event.preventDefault();
  const form = event.target;
  if (form instanceof HTMLFormElement) saving(() => form.isConnected && submit(form));
});

addEventListener("cancel", (event) => {
  event.preventDefault();
  inTurn(() => send({ dialog: "", refusal: "" }));
}, true);

addEventListener("paste", (event) => {
  const query = event.clipboardData?.getData("text/plain") ?? "";
  const isForUs = !isTextField(event.target) && document.querySelector("[data-paste]");
  if (isForUs && query.trim()) {
    inTurn(() => send({ dialog: "paste", query: query.replaceAll("\r", "") }));
  }
});

addEventListener("beforeunload", (event) => {
  if (isSaving() || typedFields().length) event.preventDefault();
});

addEventListener("pointerdown", drag);
addEventListener("resize", arrange);

link.around = (draw) => {
  const [typed, row] = [typedFields(), document.querySelector("#rows .current")];
  draw();
  const dialog = document.querySelector("dialog");
  if (dialog && !dialog.open) {
    dialog.showModal();
    if (isTextField(document.activeElement)) document.activeElement.select();
  }
  if (document.activeElement === document.body) document.getElementById("tree")?.focus();
  // A field that the drawing took the focus from is saved, as if the user had left it.
  for (const field of typed) {
    if (field !== document.activeElement && !held.has(field)) commit(field);
  }
  const current = document.querySelector("#rows .current");
  if (current !== row) current?.scrollIntoView({ block: "nearest" });
  markTyping();
  arrange();
};

follow();

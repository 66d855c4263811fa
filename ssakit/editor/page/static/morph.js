// Brings the page up to a new drawing of it, and keeps the focus, the scrolling and what is typed.

/** @typedef {HTMLInputElement | HTMLTextAreaElement} TextField */

const SET_BY_THE_USER = new Set(["open", "style"]);

/** @param {unknown} node @returns {node is TextField} */
export function isTextField(node) {
  const isLine = node instanceof HTMLInputElement && !["checkbox", "radio"].includes(node.type);
  return isLine || node instanceof HTMLTextAreaElement;
}

/** Whether it holds something that the server has not got. @param {TextField} field */
export function isTyped(field) {
  return field.value !== field.defaultValue;
}

/**
 * A field that is being typed in keeps the saved text that it started from, so that the server can
 * tell whether that was changed meanwhile. Only the `answered` one learns the new.
 * @param {Element} old @param {Element} fresh @param {Element | null} answered
 */
export function morph(old, fresh, answered) {
  const focused = document.activeElement;
  update(old, fresh, answered);
  if (focused instanceof HTMLElement && focused.isConnected && document.activeElement !== focused) {
    focused.focus({ preventScroll: true });
  }
}

/** @param {Element} old @param {Element} fresh @param {Element | null} answered */
function update(old, fresh, answered) {
  if (isTextField(old) && isTextField(fresh)) return updateField(old, fresh, old === answered);
  const chosen = fresh instanceof HTMLSelectElement ? fresh.value : "";
  copyAttributes(old, fresh);
  updateChildren(old, fresh, answered);
  if (old instanceof HTMLSelectElement && !old.form) old.value = chosen;
}

/** @param {TextField} old @param {TextField} fresh @param {boolean} isAnswered */
function updateField(old, fresh, isAnswered) {
  const [typed, saved, keepsTyped] = [old.value, old.defaultValue, isTyped(old)];
  copyAttributes(old, fresh);
  old.defaultValue = keepsTyped && !isAnswered && old.dataset.path ? saved : fresh.defaultValue;
  const value = keepsTyped ? typed : old.defaultValue;
  if (old.value !== value) old.value = value;
}

/** @param {Element} old @param {Element} fresh */
function copyAttributes(old, fresh) {
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !SET_BY_THE_USER.has(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value && !SET_BY_THE_USER.has(name)) {
      old.setAttribute(name, value);
    }
  }
}

/** @param {Node} node */
function idOf(node) {
  return node instanceof Element ? node.id : "";
}

/** @param {Element} old @param {Element} fresh @param {Element | null} answered */
function updateChildren(old, fresh, answered) {
  const children = [...fresh.childNodes];
  const wanted = new Set(children.map(idOf));
  /** @param {ChildNode | null} node */
  const staying = (node) => {
    while (node && idOf(node) && !wanted.has(idOf(node))) node = node.nextSibling;
    return node;
  };
  const kept = new Set();
  let next = staying(old.firstChild);
  for (const child of children) {
    const id = idOf(child);
    const twin = id ? document.getElementById(id) : next && !idOf(next) ? next : null;
    const node = twin?.nodeName === child.nodeName ? twin : child;
    if (node === next) next = staying(node.nextSibling);
    else old.insertBefore(node, next);
    kept.add(node);
    if (node === child || node.isEqualNode(child) && !hasFields(node)) continue;
    if (node instanceof Element && child instanceof Element) update(node, child, answered);
    else node.nodeValue = child.nodeValue;
  }
  for (const node of [...old.childNodes]) if (!kept.has(node)) node.remove();
}

/** A drop-down's choice is not in its markup. @param {Node} node */
function hasFields(node) {
  return node instanceof Element &&
    (node.matches("select") || node.querySelector("select") !== null);
}

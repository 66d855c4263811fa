// The link to the server. Requests go one at a time, each with the view that the last one left.

import { morph } from "./morph.js";

/** @typedef {Record<string, unknown>} Data */
/** @typedef {{html: string, view: Data, news: number, refused: boolean}} Reply */

const RETRY_MS = 2000;

const marks = document.body.classList;
const navigation = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);
const kept = navigation[0]?.type === "reload" ? sessionStorage.getItem("view") : null;

/** @type {Data} */
let view = kept
  ? JSON.parse(kept)
  : { tab: crypto.randomUUID(), lang: document.documentElement.lang };
let news = -1;
let queue = Promise.resolve();
let unsaved = 0;
let isRefreshing = false;

export const link = {
  isDrawing: false,
  /** Called with the way to draw, so that it can look at the page before and after. */
  around: (/** @type {() => void} */ draw) => draw(),
};

/** Runs a step once the page shows the replies to all before it. @param {() => unknown} step */
export function inTurn(step) {
  queue = queue.then(async () => void (await step())).catch(reportError);
  return queue;
}

/** The same for an edit. The figures show as out of date until its reply. @param {() => unknown} step */
export function saving(step) {
  unsaved += 1;
  marks.add("saving");
  inTurn(step).then(() => marks.toggle("saving", --unsaved > 0));
}

export function isSaving() {
  return unsaved > 0;
}

/** @param {string} path @param {RequestInit} options */
async function request(path, options) {
  try {
    const response = await fetch(path.replace("?", `${location.search}&`), options);
    marks.toggle("lost", !response.ok);
    return response.ok ? await response.json() : null;
  } catch (error) {
    if (!(error instanceof DOMException && error.name === "AbortError")) marks.add("lost");
    return null;
  }
}

/**
 * Sends a change of view and an action, and shows the reply. Gives whether the action was done.
 * @param {Data} change @param {Data} [action]
 * @param {(isDone: boolean) => Element | null} [answer] Gives the field that the reply is about.
 */
export async function send(change, action, answer) {
  const width = document.getElementById("tree")?.clientWidth || innerWidth - 720;
  const body = JSON.stringify({ view: { ...view, ...change, width }, do: action });
  /** @type {Reply | null} */
  const reply = await request("page?", { method: "POST", body });
  if (!reply) return false;
  ({ view, news } = reply);
  sessionStorage.setItem("view", JSON.stringify({ ...view, dialog: "", query: "" }));
  const template = document.createElement("template");
  template.innerHTML = reply.html;
  const [old, fresh] = [document.getElementById("page"), template.content.firstElementChild];
  if (!old || !(fresh instanceof HTMLElement)) return false;
  document.title = fresh.dataset.title ?? "";
  document.documentElement.lang = String(view.lang);
  const answered = answer?.(!reply.refused) ?? null;
  link.isDrawing = true;
  link.around(() => morph(old, fresh, answered));
  link.isDrawing = false;
  if (!isRefreshing) marks.remove("behind");
  return !reply.refused;
}

/** Follows the server for as long as the page can be seen. A hidden tab holds no connection. */
export async function follow() {
  let stop = new AbortController();
  document.addEventListener("visibilitychange", () => stop.abort());
  await inTurn(() => send({}));
  while (true) {
    stop = new AbortController();
    if (document.hidden) {
      marks.add("behind");
      await new Promise((wake) => stop.signal.addEventListener("abort", wake));
      news = -1;
      continue;
    }
    const latest = await request(`news?since=${news}`, { signal: stop.signal });
    let isFollowed = false;
    if (latest) {
      isRefreshing = true;
      if (latest.revision > Number(view.revision)) marks.add("behind");
      await inTurn(async () => {
        isRefreshing = false;
        isFollowed = latest.news <= news || await send({});
        if (isFollowed) marks.remove("behind");
      });
    }
    if (!isFollowed) {
      if (!stop.signal.aborted) await new Promise((wake) => setTimeout(wake, RETRY_MS));
      news = -1;
    }
  }
}

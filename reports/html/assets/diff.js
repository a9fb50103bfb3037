// Shows one view of the comparison at a time, and narrows it to a search.
// Without this script the page shows every view, one after another.

import { byId, count, matcher, searchable } from "./dom.js";
import { searchBox } from "./search.js";

const views = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".view"))];

/** @returns {HTMLElement | null} the element that the address names */
function addressed() {
  try {
    return document.getElementById(decodeURIComponent(location.hash.slice(1)));
  } catch {
    return null; // typed by hand, with a bare "%"
  }
}

/** @param {Element} shown */
function show(shown) {
  for (const view of views) view.hidden = view !== shown;
  for (const tab of document.querySelectorAll(".masthead nav a")) {
    if (tab.getAttribute("href") === `#${shown.id}`) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
  }
}

/** @type {WeakMap<Element, string>} */
const texts = new WeakMap();

/**
 * @param {Element} change
 * @returns {string}
 */
function textOf(change) {
  const text = texts.get(change) ??
    searchable([...change.querySelectorAll("th, td:not(.version)")].map((cell) => cell.textContent ?? ""));
  texts.set(change, text);
  return text;
}

function narrow() {
  const matches = matcher(searchBox.value);
  const lists = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".view:not([hidden]) .list"));
  const isAll = !searchBox.value.trim();
  let found = 0;
  for (const list of lists) {
    const before = found;
    for (const change of list.querySelectorAll("tbody")) {
      change.hidden = !isAll && !matches(textOf(change));
      if (!change.hidden) found++;
    }
    list.hidden = found === before;
  }
  byId("nothing").hidden = found > 0 || lists.length === 0;
  byId("status").textContent = isAll ? "" : count(found, "match");
}

/** @returns {Element} what the address names, now in sight */
function showAddress() {
  const target = addressed();
  const view = target?.closest(".view") ?? views.find((v) => !v.hidden) ?? views[0];
  show(view);
  narrow();
  if (!target?.matches(".list")) {
    scrollTo(0, 0);
    return view;
  }
  target.scrollIntoView();
  return target;
}

addEventListener("hashchange", () => {
  if (!location.hash) show(views[0]);
  /** @type {HTMLElement} */ (showAddress().querySelector("h2, h3")).focus({ preventScroll: true });
});

searchBox.addEventListener("input", () => {
  if (!byId("details").hidden) {
    history.pushState(null, "", "#sections");
    show(views[0]);
  }
  narrow();
});

showAddress();

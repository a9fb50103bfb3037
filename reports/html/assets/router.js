// Draws the view that the address names. Nothing is drawn until it is asked for.

import { checksView, checkView } from "./checks.js";
import { data, href, KINDS, nameOf } from "./data.js";
import { append, byId, el } from "./dom.js";
import { useView } from "./heat.js";
import { heading } from "./parts.js";
import { searchBox } from "./search.js";
import { changesView } from "./site.js";
import { directoryView, overview, resourceView, searchView, sectionsView, sectionView, untimedView } from "./views.js";
import { phrase, t } from "./words.js";
/** @import { View } from "./parts.js" */

/** @type {Map<string, (...parts: string[]) => View | undefined>} */
const routes = new Map(Object.entries({
  "": () => (data.home ? resourceView(data.home.kind, nameOf(data.home.kind, data.home.index)) : overview()),
  overview,
  sections: sectionsView,
  untimed: untimedView,
  section: sectionView,
  use: useView,
  changes: changesView,
  checks: checksView,
  check: checkView,
  search: searchView,
}));
for (const kind of KINDS) {
  routes.set(kind + "s", () => directoryView(kind));
  routes.set(kind, (name) => resourceView(kind, name));
}

/** @returns {string[]} the parts of the address after "#" */
function addressParts() {
  return location.hash.slice(1).split("/").map((part) => {
    try {
      return decodeURIComponent(part);
    } catch {
      return part; // typed by hand, with a bare "%"
    }
  });
}

const main = byId("main");
const pageTitle = document.title;

/**
 * @param {string} route
 * @param {string[]} parts
 */
function draw(route, ...parts) {
  const view = routes.get(route)?.(...parts) ?? {
    title: t("Not found"),
    content: [
      heading("", t("Not in this timetable")),
      el("p", {}, phrase("The link may be from another version. Search above, or go to the {overview}.",
        el("a", { href: href("overview") }, t("overview")))),
    ],
  };
  const scrolled = main.querySelector(".beside > nav")?.scrollTop ?? 0;
  main.replaceChildren();
  append(main, view.content);
  document.title = `${view.title} · ${pageTitle}`;
  for (const tab of document.querySelectorAll(".masthead nav a")) {
    if (tab.getAttribute("href") === `#${view.tab}`) tab.setAttribute("aria-current", "page");
    else tab.removeAttribute("aria-current");
  }
  keepInSight(scrolled);
}

/**
 * Leaves the side list where the reader had scrolled it, unless that hides the current entry.
 * @param {number} scrolled
 */
function keepInSight(scrolled) {
  const list = main.querySelector(".beside > nav");
  const current = list?.querySelector("[aria-current]");
  if (!list || !(current instanceof HTMLElement)) return;
  const isSeen = current.offsetTop >= scrolled &&
    current.offsetTop + current.offsetHeight <= scrolled + list.clientHeight;
  list.scrollTop = isSeen ? scrolled : current.offsetTop - list.clientHeight / 3;
}

function drawAddress() {
  const [route, ...parts] = addressParts();
  searchBox.value = route === "search" ? parts[0] ?? "" : "";
  draw(route, ...parts);
}

function focusView() {
  main.querySelector("h2")?.focus({ preventScroll: true });
}

addEventListener("hashchange", () => {
  drawAddress();
  scrollTo(0, 0);
  focusView();
});

/** Where to return when the search box is emptied. */
let beforeSearch = "#";

// A search is one step in the browser's history, however many keys it took.
searchBox.addEventListener("input", () => {
  const query = searchBox.value.trim();
  const isSearching = addressParts()[0] === "search";
  if (!isSearching) beforeSearch = location.hash || "#";
  history[isSearching ? "replaceState" : "pushState"](null, "", query ? href("search", query) : beforeSearch);
  const [route, ...parts] = addressParts();
  draw(route, ...parts);
});

searchBox.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  focusView();
});

// The address names the view, so the skip link must not change it.
byId("skip").addEventListener("click", (event) => {
  event.preventDefault();
  focusView();
});

addEventListener("beforeprint", () => {
  for (const more of main.querySelectorAll("button.more")) /** @type {HTMLElement} */ (more).click();
});

document.querySelector(".masthead nav")?.removeAttribute("hidden");
drawAddress();

// Draws the page that the address names, and keeps it up with the file.

import { byId, el, joined } from "/shared/dom.js";
import { searchBox } from "/shared/search.js";
import { catalogue, t } from "/shared/words.js";
import { isCarrying, putDown } from "./carry.js";
import { checksView } from "./checks.js";
import { compareView } from "./compare.js";
import { dataView } from "./data.js";
import { historyView, noticesView } from "./history.js";
import { importView } from "./import.js";
import { reportsView } from "./reports.js";
import { address, currentTerm, here, refresh, session } from "./session.js";
import { shareView } from "./share.js";
import { solveView } from "./solve.js";
import { startView, termsView } from "./terms.js";
import { searchView, timetableView } from "./timetable.js";
import { errorText, failureNotice, fill, pageHead } from "./ui.js";
import { termDates } from "./words.js";
/** @import { View } from "./session.js" */

/** @type {[page: string, label: string, view: () => Promise<View> | View][]} */
const TABS = [
  ["timetable", t("Timetable"), timetableView],
  ["checks", t("Checks"), checksView],
  ["data", t("Term data"), dataView],
  ["solve", t("Solve"), solveView],
  ["history", t("History"), historyView],
  ["reports", t("Reports"), reportsView],
  ["share", t("Share"), shareView],
  ["terms", t("All terms"), termsView],
];

/** The pages that are under a tab. @type {Record<string, [tab: string, view: () => Promise<View> | View]>} */
const SUBPAGES = {
  search: ["timetable", searchView],
  compare: ["history", compareView],
  notices: ["history", noticesView],
  import: ["terms", importView],
};

const main = byId("main");
let drawings = 0;
let isLive = false;
let drawnPage = "";

/** @returns {[tab: string, view: () => Promise<View> | View]} */
function route() {
  const { page } = here();
  if (session.terms.length === 0) return ["", page === "import" ? importView : startView];
  const [tab, , view] = TABS.find(([name]) => name === page) ?? TABS[0];
  return Object.hasOwn(SUBPAGES, page) ? SUBPAGES[page] : [tab, view];
}

/** @param {string} current */
function drawMasthead(current) {
  const term = currentTerm();
  byId("term").textContent = term?.name ?? t("Timetable");
  byId("searching").hidden = !term;
  byId("file").textContent = [t("Kept in {file}", session.file), catalogue.credit].filter(Boolean).join(" · ");
  fill(byId("edition"), joined([
    term && termDates(term),
    term && (term.published ? t("Version {number} is published", term.published) : t("Not published")),
    session.solving && `${t("Solving {term}", session.solving)}…`,
    session.readOnly && el("strong", {}, t("Read-only")),
  ], " · "));
  const tabs = term ? TABS.filter(([page]) => !session.readOnly || page !== "solve") : [];
  fill(byId("tabs"), tabs.map(([page, label]) =>
    el("a", { href: address(page), "aria-current": page === current && "page", "data-key": `tab ${page}` }, label)));
}

/** @type {(key: string | null | undefined) => HTMLElement | null} */
const keyed = (key) => (key ? document.querySelector(`[data-key="${CSS.escape(key)}"]`) : null);

export async function draw() {
  const drawing = ++drawings;
  const [tab, view] = route();
  const { page, term, text = "" } = here();
  main.ariaBusy = "true";
  /** @type {View} */
  let shown;
  try {
    if (term && term !== currentTerm()?.name) throw new Error(t("There is no term named {term}.", term));
    shown = await view();
  } catch (error) {
    shown =
      { title: t("Not available"), content: [pageHead(t("This cannot be shown")), failureNotice(error)], live: true };
  }
  if (drawing !== drawings) return;
  putDown();
  const focused = document.activeElement?.getAttribute("data-key");
  const sideways = main.querySelector(".week")?.scrollLeft ?? 0;
  drawMasthead(tab);
  fill(main, shown.content);
  main.ariaBusy = null;
  isLive = shown.live ?? false;
  document.title = [shown.title, currentTerm()?.name, t("Timetable")].filter(Boolean).join(" · ");
  main.querySelector(".week")?.scrollTo(sideways, 0);
  if (page !== drawnPage) scrollTo(0, 0);
  if (document.activeElement !== searchBox || page !== "search") searchBox.value = page === "search" ? text : "";
  if (document.activeElement === document.body) {
    ((page === drawnPage && keyed(focused)) || main.querySelector("h2"))?.focus({ preventScroll: true });
  }
  drawnPage = page;
  if (drawing === 1) performance.mark("drawn");
}

/** Notices what other tabs and programs store, without taking the page from under someone's hands. */
async function watch() {
  let isBehind = false;
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, 2000));
    if (document.hidden) continue;
    const lost = document.getElementById("lost");
    try {
      isBehind = (await refresh()) || isBehind;
      lost?.remove();
    } catch (error) {
      if (!lost) main.prepend(el("p.notice.bad", { id: "lost", role: "alert" }, errorText(error)));
    }
    if (!isBehind || isCarrying() || document.querySelector("dialog, [aria-busy]")) continue;
    isBehind = false;
    if (isLive) await draw();
    else drawMasthead(route()[0]);
  }
}

searchBox.addEventListener("input", () => {
  const to = address("search", { text: searchBox.value, version: here().version });
  history[here().page === "search" ? "replaceState" : "pushState"](null, "", to);
  draw();
});

byId("skip").addEventListener("click", (event) => {
  event.preventDefault();
  main.querySelector("h2")?.focus();
});

addEventListener("hashchange", draw);
history.replaceState(null, "", `/${location.hash}`); // the token has done its work, and should not be passed on
session.redraw = draw;
await refresh().then(draw, (error) => fill(main, failureNotice(error)));
watch();

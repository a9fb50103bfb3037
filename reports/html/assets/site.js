// What a page adds for people who look for their own week: the way to it, its files, and what changed in it.

import { data, KINDS, kindTitle } from "./data.js";
import { el } from "./dom.js";
import { directory, figures, heading } from "./parts.js";
import { searchBox } from "./search.js";
import { numeral, t } from "./words.js";
/** @import { Change, Resource } from "./data.js" */
/** @import { Content } from "./dom.js" */
/** @import { View } from "./parts.js" */

// One week's page knows no others, so searching is for the index.
if (data.site?.index) searchBox.closest("search")?.setAttribute("hidden", "");

/** How many of a kind the first page lists. */
const FIRST_WEEKS = 12;

/** @returns {View} */
export function findView() {
  const listed = /** @type {const} */ (["group", "lecturer", "room"])
    .filter((kind) => KINDS.includes(kind) && data.resources[kind].some((r) => r.file));
  return {
    title: t("Find your week"),
    tab: "overview",
    content: [
      heading("", t("Find your week"), t("Search above, or choose from the lists.")),
      data.site?.personal &&
        el("p.notice", {}, t("This site has students' names and weeks, which are personal. Do not pass it on.")),
      data.changes && el("p.notice", {}, el("a", { href: "#changes" }, data.since), ` (${data.changes.length})`),
      figures(),
      listed.map((kind) => {
        const all = data.resources[kind];
        return [el("h3", {}, kindTitle(kind)), directory(kind, all.slice(0, FIRST_WEEKS)), all.length > FIRST_WEEKS &&
          el("p", {}, el("a", { href: `#${kind}s` }, t("Show all {number}", numeral(all.length))))];
      }),
    ],
  };
}

/**
 * @param {Resource} resource
 * @returns {Content} links to its PDF and its calendar, if the site has them
 */
export function fileLinks({ file, formats = [] }) {
  const link = (/** @type {string} */ to, /** @type {string} */ text) => el("a.card", { href: to }, text);
  const hasCalendar = formats.includes("ics");
  const feed = location.protocol.startsWith("http") && new URL(`${file}.ics`, location.href).href;
  return formats.length > 1 && el("div.downloads", {},
    link(`${file}.pdf`, t("PDF to print")),
    hasCalendar && link(`${file}.ics`, t("Calendar file")),
    hasCalendar && feed && link(feed.replace(/^https?/, "webcal"), t("Subscribe to the calendar")));
}

/** @type {(changes: Change[]) => HTMLElement} */
const changeList = (changes) => el("ul.news", {}, changes.map(({ lines: [what, ...meetings] }) =>
  el("li", {}, el("b", {}, what), meetings.map((line) => el("div", {}, line)))));

/**
 * @param {Change[] | undefined} changes
 * @returns {Content} folded if they are many, so that the week stays in sight
 */
export function changeNotice(changes = []) {
  return changes.length > 0 && el("details.notice", { open: changes.length <= 2 && "" },
    el("summary", {}, `${data.since} (${numeral(changes.length)})`), changeList(changes));
}

/**
 * @param {Change[] | undefined} changes
 * @returns {Content} for paper, where they follow the week so that it keeps the first page
 */
export function printedChanges(changes = []) {
  return changes.length > 0 && el("div.printed", {}, el("h3", {}, data.since), changeList(changes));
}

/** @returns {View | undefined} */
export function changesView() {
  if (!data.since) return undefined;
  const list = data.changes ? el("div.card", {}, changeList(data.changes)) : el("p", {}, t("No section has changed."));
  return { title: t("Changes"), tab: "changes", content: [heading("", data.since), list] };
}

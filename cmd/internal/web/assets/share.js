// Files to hand out, and calendars to subscribe to.

import { el, matcher, searchable } from "/shared/dom.js";
import { ask } from "./api.js";
import { fileValue } from "./import.js";
import { versionChoices } from "./reports.js";
import { address, currentTerm, loadBoard, session, versionName } from "./session.js";
import { KINDS } from "./timetable.js";
import {
  action, box, download, field, fill, form, formDialog, input, on, pageHead, PRIMARY, row, select, store, tickBox,
} from "./ui.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Board, Term, View } from "./session.js" */
/** @import { Choice } from "./ui.js" */

/** @type {[format: string, label: string][]} */
const FORMATS = [
  ["html", "Web page, with every week and a search"],
  ["pdf", "PDF, a week to a page"],
  ["xlsx", "Excel workbook"],
  ["ics", "Calendar file"],
  ["csv", "CSV, a row for each meeting"],
  ["json", "JSON"],
  ["itc", "ITC-2007 solution"],
];

/**
 * @param {Term} term
 * @param {Board} board
 * @returns {HTMLElement}
 */
function exportForm(term, board) {
  const kinds = KINDS.filter((kind) => board.owners[kind].length);
  const kind = select("kind", [["", "Everyone"], ...kinds.map((k) => /** @type {Choice} */ ([k, `One ${k}`]))]);
  const format = select("format", FORMATS);
  const [who, options] = [el("div"), el("div")];
  on(kind, "change", () =>
    fill(who, kind.value && field("Name", select("name", board.owners[kind.value].map((o) => o.name)))));
  const original = input("original", { type: "file" });
  const showOptions = () => fill(options,
    ["csv", "xlsx"].includes(format.value) &&
      field("In the layout of", original, "A file from your own system, to load it back there. It may be left out."),
    format.value === "pdf" && row(
      field("A page for each",
        select("by", [["", "Room, lecturer and group"], ...kinds.filter((k) => k !== "course")])),
      field("Paper", select("paper", [["a4", "A4"], ["letter", "Letter"]]))),
    format.value === "ics" && !(term.firstDay && term.lastDay) &&
      row(field("First day", input("first", { type: "date" })), field("Last day", input("last", { type: "date" }))),
    ["html", "pdf"].includes(format.value) && tickBox("checks", "Include the checks, which tell of lecturers' wishes"));
  showOptions();
  const versions = select("version", versionChoices(term), term.published || term.versions);
  return form([
    row(field("Version", versions), field("For", kind), who), field("As", on(format, "change", showOptions)), options,
  ], "Download", async (v) => {
    const file = `${[term.name, v.name].filter(Boolean).join(" ")}.${v.format === "itc" ? "sol" : v.format}`;
    return download(file, "export", {
      version: versionName(term, Number(v.version) === term.published ? "published" : v.version), format: v.format,
      filter: v.kind ? { [v.kind]: v.name }
        : {}, noChecks: !v.checks, by: v.by, paper: v.paper, first: v.first, last: v.last,
      original: original.isConnected && original.files?.[0] ? await fileValue(original.files[0]) : null,
    });
  });
}

/**
 * @param {Term} term
 * @returns {Promise<Content>}
 */
async function feedList(term) {
  /** @type {{kind: string, name: string, key: string}[]} */
  const feeds = await ask("feeds", { term: term.name });
  const start = () => store("start-feeds", { term: term.name });
  const about = el("p", {}, "Each lecturer, group and room has an address for a calendar program to subscribe to. ",
    "It follows what is published while this app is running, and opens nothing else.");
  if (!term.published) return [about, el("p.notice", {}, "Publish a version first.")];
  if (!term.firstDay || !term.lastDay) {
    const link = el("a", { href: address("data", { part: "table", sheet: "term" }) }, "first and last day");
    return [about, el("p.notice", {}, "Give the term its ", link, " first.")];
  }
  if (feeds.length === 0) return [about, !session.readOnly && action("Turn on the feeds", start, PRIMARY)];
  const results = el("ul.feeds");
  const filter = input("feed", { type: "search" });
  const narrow = () => {
    const matches = matcher(filter.value);
    const found = feeds.filter((feed) => matches(searchable([feed.name, feed.kind])));
    fill(results, found.slice(0, 8).map(({ kind, name, key }) => {
      const url = `${location.origin}/feeds/${kind}/${key}/${encodeURIComponent(name)}.ics`;
      const link = input("address", { value: url, readonly: "", "aria-label": `Address for ${name}` });
      return el("li", {}, el("span", {}, name, " ", el("span.muted", {}, kind)), on(link, "focus", () => link.select()),
        el("a.button", { href: url.replace(/^http/, "webcal"), "aria-label": `Subscribe to ${name}` }, "Subscribe"));
    }), found.length > 8 && el("li.muted", {}, `${found.length - 8} more; type a name to find one.`));
  };
  narrow();
  const renew = () =>
    formDialog("Replace every address", el("p", {}, "Those that you have given out will stop working."),
    "Replace them", start);
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return [about, isLocal && el("p.muted", {}, "At present only this computer can reach these addresses."),
    field("Find a feed", on(filter, "input", narrow)), results, !session.readOnly &&
      action("Replace every address…", renew)];
}

/** @returns {Promise<View>} */
export async function shareView() {
  const term = currentTerm();
  const content = term.versions === 0 ? el("p.notice", {}, "This term has no timetable yet.") : el("div.cards", {},
    box("Download", exportForm(term, await loadBoard(term, 0))), box("Calendar feeds", await feedList(term)));
  return { title: "Share", content: [pageHead("Share", "Files to hand out, and calendars that keep up."), content] };
}

// Files to hand out, and calendars to subscribe to.

import { el, matcher, searchable } from "/shared/dom.js";
import { ask } from "./api.js";
import { fileValue } from "./import.js";
import { versionChoices } from "./reports.js";
import { currentTerm, languageChoices, loadBoard, session, versionName } from "./session.js";
import { loadBook, saveSheet, sheetOf } from "./sheets.js";
import { KINDS } from "./timetable.js";
import {
  action, box, download, field, fill, form, formDialog, input, on, pageHead, PRIMARY, row, select, store, tickBox,
} from "./ui.js";
import { distinct } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Board, Term, View } from "./session.js" */
/** @import { Book } from "./sheets.js" */
/** @import { Choice, Values } from "./ui.js" */

/** @type {[format: string, label: string][]} */
const FORMATS = [
  ["html", "Web page, with every week and a search"],
  ["site", "Web site, with files for each group, lecturer and room"],
  ["pdf", "PDF, a week to a page"],
  ["xlsx", "Excel workbook"],
  ["ics", "Calendar file"],
  ["csv", "CSV, a row for each meeting"],
  ["json", "JSON"],
  ["fet", "FET file, with its activities locked"],
  ["itc", "ITC-2007 solution"],
  ["itc2019", "ITC-2019 solution"],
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
    ["html", "site", "pdf", "xlsx", "ics"].includes(format.value) &&
      field("Language", select("language", languageChoices(), "en")),
    ["html", "pdf", "xlsx"].includes(format.value) && term.published > 0 &&
      tickBox("changes", "Say what changed since the version published before"),
    format.value === "fet" && field("The FET file that the term came from", original),
    ["csv", "xlsx"].includes(format.value) &&
      field("In the layout of", original, "A file from your own system, to load it back there. It may be left out."),
    format.value === "pdf" && row(
      field("A page for each",
        select("by", [["", "Room, lecturer and group"], ...kinds.filter((k) => k !== "course")])),
      field("Paper", select("paper", [["a4", "A4"], ["letter", "Letter"]]))),
    ["html", "pdf"].includes(format.value) && tickBox("checks", "Include the checks, which tell of lecturers' wishes"));
  showOptions();
  const versions = select("version", versionChoices(term), term.published || term.versions);
  return form([
    row(field("Version", versions), field("For", kind), who), field("As", on(format, "change", showOptions)), options,
  ], "Download", async (v) => {
    if (v.format === "fet" && !original.files?.length) throw new Error("Choose the FET file that the term came from.");
    const ending = { itc: "sol", itc2019: "xml", site: "zip" }[v.format] ?? v.format;
    const file = `${[term.name, v.name].filter(Boolean).join(" ")}.${ending}`;
    return download(file, "export", {
      version: versionName(term, Number(v.version) === term.published ? "published" : v.version), format: v.format,
      filter: v.kind ? { [v.kind]: v.name }
        : {}, noChecks: !v.checks, by: v.by, paper: v.paper,
      language: v.language, changes: Boolean(v.changes),
      original: original.isConnected && original.files?.[0] ? await fileValue(original.files[0]) : null,
    });
  });
}

/**
 * @param {Book} book
 * @param {Values} stated the term sheet's values, by key
 */
function calendarDialog(book, stated) {
  const day = (/** @type {string} */ name) => input(name, { type: "date", required: "", value: stated[name] });
  const zone = stated.timezone || new Intl.DateTimeFormat().resolvedOptions().timeZone;
  formDialog("The term's dates", [
    row(field("First day", day("first_day")), field("Last day", day("last_day"))),
    field("Time zone", select("timezone", distinct([zone, ...Intl.supportedValuesOf("timeZone")]), zone)),
  ], "Save", (values) => saveSheet(book, sheetOf(book, "term"), Object.entries({ ...stated, ...values })));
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
  const book = await loadBook();
  const stated = Object.fromEntries(sheetOf(book, "term").Rows);
  if (!stated.first_day || !stated.last_day || !stated.timezone) {
    return [about, el("p.notice", {}, "Calendars need the term's first and last day, and its time zone."),
      !session.readOnly && action("Give them…", () => calendarDialog(book, stated), PRIMARY)];
  }
  if (!term.published) return [about, el("p.notice", {}, "Publish a version first.")];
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

// Files to hand out, and calendars to subscribe to.

import { el, matcher, searchable } from "/shared/dom.js";
import { catalogue, t } from "/shared/words.js";
import { ask } from "./api.js";
import { fileValue } from "./import.js";
import { versionChoices } from "./reports.js";
import { currentTerm, languageChoices, loadBoard, session, versionName } from "./session.js";
import { loadBook, saveSheet, sheetOf } from "./sheets.js";
import { KINDS } from "./timetable.js";
import {
  action, box, download, field, fill, form, formDialog, input, on, pageHead, PRIMARY, row, select, store, tickBox,
} from "./ui.js";
import { distinct, titled } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Board, Term, View } from "./session.js" */
/** @import { Book } from "./sheets.js" */
/** @import { Choice, Values } from "./ui.js" */

/** @type {[format: string, label: string][]} */
const FORMATS = [
  ["html", t("Web page, with every week and a search")],
  ["site", t("Web site, with files for each group, lecturer and room")],
  ["pdf", t("PDF, a week to a page")],
  ["xlsx", t("Excel workbook")],
  ["ics", t("Calendar file")],
  ["csv", t("CSV, a row for each meeting")],
  ["json", "JSON"],
  ["fet", t("FET file, with its activities locked")],
  ["itc", t("ITC-2007 solution")],
  ["itc2019", t("ITC-2019 solution")],
];

/**
 * @param {Term} term
 * @param {Board} board
 * @returns {HTMLElement}
 */
function exportForm(term, board) {
  const kinds = KINDS.filter((kind) => board.owners[kind].length);
  const kind =
    select("kind", [["", t("Everyone")], ...kinds.map((k) => /** @type {Choice} */ ([k, t("One {kind}", t(k))]))]);
  const pageKinds = kinds.filter((k) => k !== "course").map((k) => /** @type {Choice} */ ([k, titled(k)]));
  const format = select("format", FORMATS);
  const [who, options] = [el("div"), el("div")];
  on(kind, "change", () =>
    fill(who, kind.value && field(t("Name"), select("name", board.owners[kind.value].map((o) => o.name)))));
  const original = input("original", { type: "file" });
  const showOptions = () => fill(options,
    ["html", "site", "pdf", "xlsx", "ics"].includes(format.value) &&
      field(t("Language"), select("language", languageChoices(), catalogue.tag)),
    ["html", "pdf", "xlsx"].includes(format.value) && term.published > 0 &&
      tickBox("changes", t("Say what changed since the version published before")),
    ["pdf", "xlsx"].includes(format.value) && kinds.includes("student") &&
      tickBox("lists", t("Add class lists, which name students")),
    format.value === "fet" && field(t("The FET file that the term came from"), original),
    ["csv", "xlsx"].includes(format.value) &&
      field(t("In the layout of"), original,
        t("A file from your own system, to load it back there. It may be left out.")),
    format.value === "pdf" && row(
      field(t("A page for each"),
        select("by", [["", t("Room, lecturer and group")], ...pageKinds])),
      field(t("Paper"), select("paper", [["a4", "A4"], ["letter", t("Letter")]]))),
    ["html", "pdf"].includes(format.value) &&
      tickBox("checks", t("Include the checks, which tell of lecturers' wishes")));
  showOptions();
  const versions = select("version", versionChoices(term), term.published || term.versions);
  return form([
    row(field(t("Version"), versions), field(t("For"), kind), who), field(t("As"), on(format, "change", showOptions)),
    options,
  ], t("Download"), async (v) => {
    if (v.format === "fet" && !original.files?.length) {
      throw new Error(t("Choose the FET file that the term came from."));
    }
    const ending = { itc: "sol", itc2019: "xml", site: "zip" }[v.format] ?? v.format;
    const file = `${[term.name, v.name].filter(Boolean).join(" ")}.${ending}`;
    return download(file, "export", {
      version: versionName(term, Number(v.version) === term.published ? "published" : v.version), format: v.format,
      filter: v.kind ? { [v.kind]: v.name }
        : {}, noChecks: !v.checks, by: v.by, paper: v.paper,
      language: v.language, changes: Boolean(v.changes), classLists: Boolean(v.lists),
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
  formDialog(t("The term's dates"), [
    row(field(t("First day"), day("first_day")), field(t("Last day"), day("last_day"))),
    field(t("Time zone"), select("timezone", distinct([zone, ...Intl.supportedValuesOf("timeZone")]), zone)),
  ], t("Save"), (values) => saveSheet(book, sheetOf(book, "term"), Object.entries({ ...stated, ...values })));
}

/**
 * @param {Term} term
 * @returns {Promise<Content>}
 */
async function feedList(term) {
  /** @type {{kind: string, name: string, key: string}[]} */
  const feeds = await ask("feeds", { term: term.name });
  const start = () => store("start-feeds", { term: term.name });
  const about =
    el("p", {}, t("Each lecturer, group and room has an address for a calendar program to subscribe to."), " ",
    t("It follows what is published while this app is running, and opens nothing else."));
  const book = await loadBook();
  const stated = Object.fromEntries(sheetOf(book, "term").Rows);
  if (!stated.first_day || !stated.last_day || !stated.timezone) {
    return [about, el("p.notice", {}, t("Calendars need the term's first and last day, and its time zone.")),
      !session.readOnly && action(t("Give them…"), () => calendarDialog(book, stated), PRIMARY)];
  }
  if (!term.published) return [about, el("p.notice", {}, t("Publish a version first."))];
  if (feeds.length === 0) return [about, !session.readOnly && action(t("Turn on the feeds"), start, PRIMARY)];
  const results = el("ul.feeds");
  const filter = input("feed", { type: "search" });
  const narrow = () => {
    const matches = matcher(filter.value);
    const found = feeds.filter((feed) => matches(searchable([feed.name, t(feed.kind)])));
    fill(results, found.slice(0, 8).map(({ kind, name, key }) => {
      const url = `${location.origin}/feeds/${kind}/${key}/${encodeURIComponent(name)}.ics`;
      const link = input("address", { value: url, readonly: "", "aria-label": t("Address for {name}", name) });
      return el("li", {}, el("span", {}, name, " ", el("span.muted", {}, t(kind))),
        on(link, "focus", () => link.select()),
        el("a.button", { href: url.replace(/^http/, "webcal"), "aria-label": t("Subscribe to {name}", name) },
          t("Subscribe")));
    }), found.length > 8 && el("li.muted", {}, t("{number} more; type a name to find one.", found.length - 8)));
  };
  narrow();
  const renew = () =>
    formDialog(t("Replace every address"), el("p", {}, t("Those that you have given out will stop working.")),
    t("Replace them"), start);
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return [about, isLocal && el("p.muted", {}, t("At present only this computer can reach these addresses.")),
    field(t("Find a feed"), on(filter, "input", narrow)), results, !session.readOnly &&
      action(t("Replace every address…"), renew)];
}

/** @returns {Promise<View>} */
export async function shareView() {
  const term = currentTerm();
  const content = term.versions === 0 ? el("p.notice", {}, t("This term has no timetable yet.")) : el("div.cards", {},
    box(t("Download"), exportForm(term, await loadBoard(term, 0))), box(t("Calendar feeds"), await feedList(term)));
  return { title: t("Share"),
    content: [pageHead(t("Share"), t("Files to hand out, and calendars that keep up.")), content] };
}

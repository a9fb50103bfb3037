// A term's versions: looking, restoring, publishing, and telling people.

import { count, drawSome, el, joined } from "/shared/dom.js";
import { catalogue, t } from "/shared/words.js";
import { ask, bytesOf, post } from "./api.js";
import { address, currentTerm, here, languageChoices, session, versionName } from "./session.js";
import { rollDialog } from "./terms.js";
import { action, download, field, formDialog, input, pageHead, PRIMARY, row, setting, store, tickBox } from "./ui.js";
import { momentText, respelt, scoreText } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Term, View } from "./session.js" */

/**
 * @typedef {{number: number, origin: string, note: string, created: string, hard: number, soft: number,
 *   inherited: number, changed: number | null, governs: string[] | null, students?: number}} Version
 */

/** @type {Record<string, string>} */
const ORIGINS = { run: t("Solved"), import: t("Imported"), edit: t("Edited by hand"), restore: t("Restored") };

/** @type {(term: Term, older: number, newer: number, page?: string) => string} */
export const compareAddress = (term, older, newer, page = "compare") =>
  address(page, { old: versionName(term, older), new: versionName(term, newer) });

/**
 * @param {Term} term
 * @param {{number: number, hard: number}} version
 */
export function publishDialog(term, version) {
  const isChange = term.published > 0 && term.published !== version.number;
  const day = { type: "date", min: term.firstDay, max: term.lastDay };
  formDialog(t("Publish version {number}", version.number), [
    el("p", {}, t("It becomes the official timetable, which the calendar feeds follow.")),
    term.published > 0 && [
      row(field(t("For classes from"), input("first", day)), field(t("Until"), input("last", day))),
      el("p.muted", {}, t("Earlier days keep the version that they had. Leave both empty for the whole term.")),
    ],
    version.hard > 0 &&
      el("div.notice.bad", {},
        tickBox("force", t("Publish it with its {violations}", count(version.hard, "hard violation")))),
    field(t("Note"), input("note")),
  ], t("Publish"), ({ first, last, note, force }) => {
    if (last && !first) throw new Error(t("Give the first day as well."));
    const next = isChange ? compareAddress(term, term.published, version.number, "notices") : address("history");
    return store("publish", { version: versionName(term, version.number), first, last, note, force: Boolean(force) },
      next);
  });
}

/** @returns {Promise<View>} */
export async function historyView() {
  const term = currentTerm();
  /** @type {Version[]} */
  const versions = (await ask("versions", { term: term.name })) ?? [];
  const restore = (/** @type {Version} */ v) => formDialog(t("Restore version {number}", v.number),
    el("p", {},
      t("A copy becomes version {number}. Nothing is removed, and what is published stays so.", term.versions + 1)),
    t("Restore"), () => store("restore", { version: versionName(term, v.number) }));
  const list = el("ol.versions.card");
  const more = drawSome(list, versions.toReversed(), (v) => el("li", {},
    el("div", {},
      el("h3", {}, t("Version {number}", v.number), " ",
        v.number === term.published && el("span.tag.good", {}, t("Published")),
        v.governs && [" ", el("span.tag", {}, t("Governs {dates}", v.governs.map(respelt).join("; ")))]),
      v.note && el("p", {}, v.note),
      el("p.muted", {}, joined([
        ORIGINS[v.origin], momentText(v.created),
        scoreText(v), v.changed !== null && t("{sections} changed", count(v.changed, "section")),
        v.students ? t("other sections for {students}", count(v.students, "student")) : "",
      ], " · "))),
    el("div.buttons", {},
      el("a.button", { href: address("timetable", { version: v.number }) }, t("View")),
      v.number > 1 && el("a.button", { href: compareAddress(term, v.number - 1, v.number) }, t("Compare")),
      !session.readOnly && [
        v.number < term.versions && action(t("Restore…"), () => restore(v)),
        action(t("Publish…"), () => publishDialog(term, v), v.number === term.versions &&
          v.number !== term.published ? PRIMARY : {}),
      ])));
  return {
    title: t("History"),
    live: true,
    content: [
      pageHead(t("History"), t("Every version is kept, and none ever changes."),
        everyVersion().length > 1 && el("a.button", { href: address("compare") }, t("Compare any two")),
        versions.length > 1 && el("a.button", { href: address("notices") }, t("Notices")),
        !session.readOnly && action(t("Start the next term…"), () => rollDialog(term))),
      versions.length ? [list, more] : el("p.notice", {}, t("This term has no timetable yet.")),
    ],
  };
}

/** @returns {[name: string, label: string][]} */
export function everyVersion() {
  return session.terms.flatMap((term) => Array.from({ length: term.versions }, (_, i) => {
    const label =
      t("{term}, version {number}", term.name, i + 1) + (term.published === i + 1 ? ` (${t("published")})` : "");
    return /** @type {[string, string]} */ ([versionName(term, i + 1), label]);
  }));
}

/** @returns {{pair: {old: string, new: string}, lists: Content}} those that the address names, or the last two */
export function chosenPair() {
  const all = everyVersion();
  if (all.length === 0) throw new Error(t("There is no timetable to compare yet."));
  const term = currentTerm();
  const newest = Math.max(all.findIndex(([name]) => name === versionName(term, term.versions)), 0);
  const pair = { old: here().old ?? all[Math.max(newest - 1, 0)][0], new: here().new ?? all[newest][0] };
  const along = { ...pair, show: "" };
  return { pair,
    lists: [setting(t("From"), "old", all, pair.old, along), setting(t("To"), "new", all, pair.new, along)] };
}

/** @returns {Promise<View>} */
export async function noticesView() {
  const { pair: versions, lists } = chosenPair();
  const pair = { ...versions, language: here().language ?? catalogue.tag };
  const { value } = await post("notices", { ...pair, format: "json" });
  /** @type {{kind: string, name: string, subject: string, body: string}[]} */
  const notices = JSON.parse(new TextDecoder().decode(bytesOf(value)));
  const list = el("div");
  const more = drawSome(list, notices, (notice) => el("details.card", { open: notices.length <= 4 && "" },
    el("summary", {}, el("b", {}, notice.name), " ", el("span.muted", {}, t(notice.kind))),
    el("p", {}, el("b", {}, notice.subject)), el("p.lines", {}, notice.body),
    el("p", {}, el("a.button", {
      href: `mailto:?subject=${encodeURIComponent(notice.subject)}&body=${encodeURIComponent(notice.body)}`,
    }, t("Open as an email")))));
  return {
    title: t("Notices"),
    live: true,
    content: [
      pageHead(t("Notices"),
        t("A message for each lecturer, group and student whose timetable changed. Nothing is sent from here."),
        notices.length > 0 && [
          action(t("Download for a mail merge"), () => download("notices.csv", "notices", { ...pair, format: "csv" })),
          action(t("Download as text"), () => download("notices.txt", "notices", { ...pair, format: "table" })),
        ]),
      row(lists, setting(t("Language"), "language", languageChoices(), pair.language)),
      notices.length ? [list, more] : el("p.notice.good", {}, t("There is nobody to tell.")),
    ],
  };
}

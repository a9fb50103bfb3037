// The first page of an empty file, and the list of terms.

import { count, el, joined } from "/shared/dom.js";
import { t } from "/shared/words.js";
import { ask } from "./api.js";
import { dropZone } from "./import.js";
import { address, go, refresh, session, versionName } from "./session.js";
import { action, box, download, field, formDialog, input, pageHead, row, store, tickBox } from "./ui.js";
import { termDates } from "./words.js";
/** @import { Term, View } from "./session.js" */

/** @type {() => Promise<void>} */
const saveTemplate = () => download("term-template.xlsx", "workbook", {});

/** @returns {View} */
export function startView() {
  if (session.readOnly) return { title: t("No terms"), live: true, content: pageHead(t("There are no terms yet")) };
  const demo = async () => {
    /** @type {string[]} */
    const versions = await ask("demo");
    await refresh();
    await go(address("timetable", { term: versions[0].split("@")[0] }));
  };
  return {
    title: t("Welcome"),
    live: true,
    content: el("div.welcome", {},
      pageHead(t("Start a timetable"), t("Everything stays in one file, with every version kept.")),
      dropZone(),
      el("div.cards", {},
        box(t("Start from the template"),
          el("p", {}, t("A workbook with a small term to type over. Bring it back here.")),
          action(t("Download the template"), saveTemplate)),
        box(t("Look round first"),
          el("p", {}, t("A synthetic campus with two terms, solved and published, to try things on.")),
          action(t("Open the demo"), demo)))),
  };
}

/** @param {Term} term */
export function rollDialog(term) {
  formDialog(t("Start the next term from {term}", term.name), [
    el("p", {}, t("It gets the same sections, rooms, lecturers and rules. Its timetable can then keep to this one.")),
    field(t("Name of the new term"), input("to", { required: "" })),
    row(field(t("First day"), input("first", { type: "date" })), field(t("Last day"), input("last", { type: "date" }))),
    tickBox("pins", t("Keep the pins")),
  ], t("Start the term"), ({ to, first, last, pins }) => {
    if (last && !first) throw new Error(t("Give the first day as well."));
    const from = term.versions ? versionName(term, term.published || term.versions) : "";
    const request = { old: term.name, to: to.trim(), first, last, keepPins: Boolean(pins) };
    return store("roll-forward", request, address("solve", { term: request.to, from }));
  });
}

/** @returns {View} */
export function termsView() {
  const rename = (/** @type {Term} */ term) => formDialog(t("Rename {term}", term.name),
    field(t("Name"), input("name", { required: "", value: term.name })), t("Rename"),
    ({ name }) => store("rename", { term: term.name, name: name.trim() }, address("terms", { term: name.trim() })));
  const terms = session.terms.toReversed().sort((a, b) => Number(a.archived) - Number(b.archived));
  return {
    title: t("All terms"),
    live: true,
    content: [
      pageHead(t("All terms"), null, action(t("Download the template"), saveTemplate)),
      el("ul.versions.card", {}, terms.map((term) => el("li", {},
        el("div", {},
          el("h3", {}, el("a", { href: address("timetable", { term: term.name }) }, term.name), " ",
            term.archived && el("span.tag.plain", {}, t("Archived"))),
          el("p.muted", {}, joined([
            termDates(term), count(term.sections, "section"), count(term.versions, "version"),
            term.published ? t("version {number} is published", term.published) : t("not published"),
          ], " · "))),
        !session.readOnly && el("div.buttons", {},
          action(t("Start the next term…"), () => rollDialog(term)),
          action(t("Rename…"), () => rename(term)),
          action(term.archived ? t("Bring back") : t("Archive"), () =>
            store("archive", { term: term.name, undo: term.archived })))))),
      !session.readOnly && [el("h3", {}, t("Add a term")), dropZone()],
    ],
  };
}

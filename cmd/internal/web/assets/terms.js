// The first page of an empty file, and the list of terms.

import { count, el, joined } from "/shared/dom.js";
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
  if (session.readOnly) return { title: "No terms", live: true, content: pageHead("There are no terms yet") };
  const demo = async () => {
    /** @type {string[]} */
    const versions = await ask("demo");
    await refresh();
    await go(address("timetable", { term: versions[0].split("@")[0] }));
  };
  return {
    title: "Welcome",
    live: true,
    content: el("div.welcome", {},
      pageHead("Start a timetable", "Everything stays in one file, with every version kept."),
      dropZone(),
      el("div.cards", {},
        box("Start from the template", el("p", {}, "A workbook with a small term to type over. Bring it back here."),
          action("Download the template", saveTemplate)),
        box("Look round first",
          el("p", {}, "A synthetic campus with two terms, solved and published, to try things on."),
          action("Open the demo", demo)))),
  };
}

/** @param {Term} term */
export function rollDialog(term) {
  formDialog(`Start the next term from ${term.name}`, [
    el("p", {}, "It gets the same sections, rooms, lecturers and rules. Its timetable can then keep to this one."),
    field("Name of the new term", input("to", { required: "" })),
    row(field("First day", input("first", { type: "date" })), field("Last day", input("last", { type: "date" }))),
    tickBox("pins", "Keep the pins"),
  ], "Start the term", ({ to, first, last, pins }) => {
    if (last && !first) throw new Error("Give the first day as well.");
    const from = term.versions ? versionName(term, term.published || term.versions) : "";
    const request = { old: term.name, to: to.trim(), first, last, keepPins: Boolean(pins) };
    return store("roll-forward", request, address("solve", { term: request.to, from }));
  });
}

/** @returns {View} */
export function termsView() {
  const rename = (/** @type {Term} */ term) => formDialog(`Rename ${term.name}`,
    field("Name", input("name", { required: "", value: term.name })), "Rename",
    ({ name }) => store("rename", { term: term.name, name: name.trim() }, address("terms", { term: name.trim() })));
  const terms = session.terms.toReversed().sort((a, b) => Number(a.archived) - Number(b.archived));
  return {
    title: "All terms",
    live: true,
    content: [
      pageHead("All terms", null, action("Download the template", saveTemplate)),
      el("ul.versions.card", {}, terms.map((term) => el("li", {},
        el("div", {},
          el("h3", {}, el("a", { href: address("timetable", { term: term.name }) }, term.name), " ",
            term.archived && el("span.tag.plain", {}, "Archived")),
          el("p.muted", {}, joined([
            termDates(term), count(term.sections, "section"), count(term.versions, "version"),
            term.published ? `version ${term.published} is published` : "not published",
          ], " · "))),
        !session.readOnly && el("div.buttons", {},
          action("Start the next term…", () => rollDialog(term)),
          action("Rename…", () => rename(term)),
          action(term.archived ? "Bring back" : "Archive", () =>
            store("archive", { term: term.name, undo: term.archived })))))),
      !session.readOnly && [el("h3", {}, "Add a term"), dropZone()],
    ],
  };
}

// The term's data: everyday changes, availability, rules, and each sheet as a table.

import { el } from "/shared/dom.js";
import { availabilityPainter } from "./availability.js";
import { changeForms } from "./changes.js";
import { ruleList } from "./rules.js";
import { address, here, session } from "./session.js";
import { loadBook, problemTable, sheetOf, unsavedBar } from "./sheets.js";
import { sheetEditor } from "./table.js";
import { action, download, pageHead, pills } from "./ui.js";
import { titled } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { View } from "./session.js" */

/** @returns {Promise<View>} */
export async function dataView() {
  const book = await loadBook();
  const { part = session.readOnly ? "table" : "changes", sheet = "courses" } = here();
  /** @type {[name: string, label: string, draw: () => Content][]} */
  const parts = [
    ["changes", "Everyday changes", () => changeForms(book)],
    ["availability", "Availability", () => availabilityPainter(book)],
    ["rules", "Rules", () => ruleList(book)],
    ["table", "Tables", () => [
      pills("Tables",
        book.sheets.map((s) => [titled(s.Name), address("data", { part, sheet: s.Name }), s.Name === sheet])),
      sheetEditor(book, sheetOf(book, sheet)),
    ]],
  ];
  const offered = parts.slice(session.readOnly ? 1 : 0);
  const [, title, draw] = offered.find(([name]) => name === part) ?? offered[0];
  const workbook = () => download(`${book.term}.xlsx`, "workbook", { term: book.term });
  return {
    title,
    content: [
      unsavedBar(book),
      pageHead("Term data", "What the timetable is made from. Earlier versions keep the data that they had.",
        action("Download as a workbook", workbook),
        !session.readOnly && el("a.button", { href: address("import", { into: book.term }) }, "Import a file")),
      pills("Term data", offered.map(([name, label]) => [label, address("data", { part: name }), label === title])),
      problemTable(book.problems, ({ Place }) =>
        address("data", { part: "table", sheet: Place.Sheet, row: Place.Row })),
      draw(),
    ],
  };
}

// The term's data: everyday changes, availability, rules, and each sheet as a table.

import { el } from "/shared/dom.js";
import { t } from "/shared/words.js";
import { availabilityPainter } from "./availability.js";
import { changeForms } from "./changes.js";
import { ruleList } from "./rules.js";
import { address, currentTerm, here, loadBoard, session } from "./session.js";
import { loadBook, problemTable, sheetOf, unsavedBar } from "./sheets.js";
import { sheetEditor } from "./table.js";
import { action, download, pageHead, pills } from "./ui.js";
import { titled, useLabelsOf } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { View } from "./session.js" */

/** @returns {Promise<View>} */
export async function dataView() {
  const book = await loadBook();
  const key = sheetOf(book, "labels").Rows;
  useLabelsOf(key.length ? await loadBoard(currentTerm(), 0) : null);
  const { part = session.readOnly ? "table" : "changes", sheet = "courses" } = here();
  /** @type {[name: string, label: string, draw: () => Content][]} */
  const parts = [
    ["changes", t("Everyday changes"), () => changeForms(book)],
    ["availability", t("Availability"), () => availabilityPainter(book)],
    ["rules", t("Rules"), () => ruleList(book)],
    ["table", t("Tables"), () => [
      pills(t("Tables"),
        book.sheets.map((s) => [titled(s.Name), address("data", { part, sheet: s.Name }), s.Name === sheet])),
      key.length > 0 && sheetOf(book, sheet).Columns.some((column) => column.Name === "days") && el("p.muted", {},
        t("The tables go by weekdays and clock times: {key}.",
          key.map(([name, days, start]) => `${days || start} = ${name}`).join(", "))),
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
      pageHead(t("Term data"), t("What the timetable is made from. Earlier versions keep the data that they had."),
        action(t("Download as a workbook"), workbook),
        !session.readOnly && el("a.button", { href: address("import", { into: book.term }) }, t("Import a file"))),
      pills(t("Term data"), offered.map(([name, label]) => [label, address("data", { part: name }), label === title])),
      problemTable(book.problems, ({ Place }) =>
        address("data", { part: "table", sheet: Place.Sheet, row: Place.Row })),
      draw(),
    ],
  };
}

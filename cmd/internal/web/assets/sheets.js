// A term's sheets while they are being edited. Edits wait here, across pages, until they are saved together.

import { count, el } from "/shared/dom.js";
import { t } from "/shared/words.js";
import { ask, Failure, post } from "./api.js";
import { currentTerm, refresh, session } from "./session.js";
import { action, listTable, PRIMARY, say, store } from "./ui.js";
import { distinct, titled } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Problem } from "./api.js" */
/** @import { Rows } from "./reports.js" */
/** @import { Values } from "./ui.js" */

/**
 * @typedef {{Name: string, About: string, Stamp: string, Rows: string[][],
 *   Columns: {Name: string, About: string, Required: boolean}[]}} Sheet
 */
/**
 * @typedef {{Name: string, Default: number, Standard: boolean, Topic: string, Unit: string, For: string[] | null,
 *   Usual: string[] | null, Value: string, NeedsValue: boolean, TakesTypes: boolean, TakesDays: boolean,
 *   TakesHours: boolean}} RuleInfo
 */
/** @typedef {{term: string, sheets: Sheet[], rules: RuleInfo[], edited: Set<Sheet>, problems: Problem[]}} Book */

/** @type {Map<string, Book>} */
const books = new Map();

/** @returns {Promise<Book>} the term's newest data, but for the sheets that have unsaved edits */
export async function loadBook() {
  const term = currentTerm().name;
  /** @type {{Tables: Sheet[], Rules: RuleInfo[]}} */
  const stored = await ask("tables", { term });
  const book = books.get(term) ?? { term, sheets: [], rules: stored.Rules, edited: new Set(), problems: [] };
  book.sheets = stored.Tables.map((sheet) => [...book.edited].find((own) => own.Name === sheet.Name) ?? sheet);
  books.set(term, book);
  return book;
}

/** @type {(book: Book, name: string) => Sheet} */
export const sheetOf = (book, name) => book.sheets.find((sheet) => sheet.Name === name) ?? book.sheets[0];

/** @type {(sheet: Sheet, cells: string[]) => Values} */
export const named = (sheet, cells) =>
  Object.fromEntries(sheet.Columns.map((column, i) => [column.Name, cells[i] ?? ""]));

/** @type {(sheet: Sheet, values: Values) => string[]} */
export const cellsOf = (sheet, values) => sheet.Columns.map((column) => values[column.Name] ?? "");

/** @type {(book: Book, sheet: string) => string[]} */
export const namesIn = (book, sheet) => distinct(sheetOf(book, sheet).Rows.map((cells) => cells[0]));

/**
 * @param {Book} book
 * @param {Sheet} sheet
 */
export function noteEdit(book, sheet) {
  book.edited.add(sheet);
  document.getElementById("unsaved")?.replaceWith(unsavedBar(book));
}

/** @param {Book} book */
async function saveBook(book) {
  const edited = [...book.edited].map(({ Name, Stamp, Rows }) => ({ Name, Stamp, Rows }));
  try {
    const { messages } = await post("save-tables", { term: book.term, edited });
    books.delete(book.term);
    await refresh();
    say(messages);
  } catch (error) {
    if (!(error instanceof Failure) || error.problems.length === 0) throw error;
    book.problems = error.problems;
  }
  await session.redraw();
}

/**
 * Changes one sheet and saves it at once, apart from any edits that are waiting.
 * @param {Book} book
 * @param {Sheet} sheet
 * @param {string[][]} rows
 */
export async function saveSheet(book, sheet, rows) {
  if (book.edited.has(sheet)) {
    throw new Error(t("The {sheet} table has unsaved edits. Save or discard them first.", t(sheet.Name)));
  }
  await store("save-tables", { term: book.term, edited: [{ Name: sheet.Name, Stamp: sheet.Stamp, Rows: rows }] });
}

/**
 * @param {Book} book
 * @returns {HTMLElement}
 */
export function unsavedBar(book) {
  const discard = () => {
    books.delete(book.term);
    return session.redraw();
  };
  return el("div.draft-bar.card", { id: "unsaved", hidden: book.edited.size === 0 && "" },
    el("p", {}, el("b", {}, t("Unsaved edits")), " ",
      t("to {sheets}", [...book.edited].map((sheet) => t(sheet.Name)).join(", "))),
    el("div.buttons", {}, action(t("Discard"), discard), action(t("Save the data"), () => saveBook(book), PRIMARY)));
}

/**
 * @param {Problem[]} problems
 * @param {(problem: Problem) => string} [linkOf]
 * @returns {Content}
 */
export function problemTable(problems, linkOf) {
  if (problems.length === 0) return null;
  const isPlaced = problems.some(({ Place }) => Place.Row > 0);
  const title = el("p.notice.bad", { role: "alert" },
    t("{problems} to put right. Nothing was stored.", count(problems.length, "problem")));
  return el("div.problems", {}, title, isPlaced
    ? listTable(t("Problems"), [t("Sheet"), t("Row"), t("Column"), t("Problem")], problems, (p) => [
      linkOf ? el("a", { href: linkOf(p) }, titled(p.Place.Sheet)) : p.Place.Sheet || p.Place.File,
      p.Place.Row > 0 && String(p.Place.Row), linkOf ? titled(p.Place.Column) : p.Place.Column, p.Message,
    ])
    : problems.map((p) => el("p.lines", {}, p.Message)));
}

addEventListener("beforeunload", (event) => {
  if ([...books.values()].some((book) => book.edited.size)) event.preventDefault();
});

// One sheet as a table to type or paste into. Rows have the numbers that a spreadsheet would give them.

import { count, el, fold, matcher, searchable } from "/shared/dom.js";
import { numeral, t } from "/shared/words.js";
import { here, session } from "./session.js";
import { cellsOf, noteEdit } from "./sheets.js";
import { action, field, fill, input, on } from "./ui.js";
import { titled } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Book, Sheet } from "./sheets.js" */

const PAGE_ROWS = 50;

/**
 * Reads what a spreadsheet puts on the clipboard: tabs between cells, and quotes round those with line breaks.
 * @param {string} text
 * @returns {string[][]}
 */
function clipboardRows(text) {
  /** @type {string[][]} */
  const rows = [[]];
  const lines = `${text.replace(/\r\n?/g, "\n").replace(/\n$/, "")}\n`;
  const cells = lines.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g);
  for (const [, quoted, bare, end] of cells) {
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"').replaceAll("\n", "; ") ?? bare);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}

/**
 * @param {Book} book
 * @param {Sheet} sheet
 * @returns {Content}
 */
export function sheetEditor(book, sheet) {
  const { Columns: columns, Rows: rows } = sheet;
  const body = el("tbody");
  const pager = el("div.buttons");
  const help = el("p.muted.help", {}, sheet.About);
  const filter = input("filter", { type: "search" });
  const faulty = new Set(book.problems.filter((p) => p.Place.Sheet === sheet.Name)
    .map((p) => `${p.Place.Row - 2} ${p.Place.Column}`));
  let first = Math.floor(Math.max(Number(here().row ?? 0) - 2, 0) / PAGE_ROWS) * PAGE_ROWS;

  /** @type {(r: number, c: number) => void} */
  const focusCell = (r, c) => /** @type {HTMLElement | null} */ (body.querySelector(`[name="${r} ${c}"]`))?.focus();

  /** @type {(r: number, c: number, text: string) => void} */
  const paste = (r, c, text) => {
    const block = clipboardRows(text);
    if (block[0].every((cell, i) => fold(cell) === fold(columns[c + i]?.Name ?? "?"))) block.shift();
    const targets = matching().filter((index) => index >= r);
    block.forEach((cells, i) => {
      const target = rows[targets[i] ?? rows.push(cellsOf(sheet, {})) - 1];
      for (const [j, cell] of cells.slice(0, columns.length - c).entries()) target[c + j] = cell;
    });
    noteEdit(book, sheet);
    draw();
    focusCell(r, c);
  };

  /** @type {(r: number, c: number) => HTMLElement} */
  const cellInput = (r, c) => {
    const cell = input(`${r} ${c}`, {
      value: rows[r][c], "aria-label": t("{column}, row {number}", titled(columns[c].Name), r + 2), spellcheck: "false",
      "aria-invalid": faulty.has(`${r} ${columns[c].Name}`) && "true", readonly: session.readOnly && "",
    });
    on(cell, "focus", () => fill(help, el("b", {}, titled(columns[c].Name)), `: ${columns[c].About}`));
    on(cell, "input", () => {
      rows[r][c] = cell.value;
      noteEdit(book, sheet);
    });
    on(cell, "keydown", ({ key }) => {
      if (["Enter", "ArrowDown", "ArrowUp"].includes(key)) focusCell(key === "ArrowUp" ? r - 1 : r + 1, c);
    });
    return on(cell, "paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (session.readOnly || !/[\t\n]/.test(text)) return;
      event.preventDefault();
      paste(r, c, text);
    });
  };

  function matching() {
    const matches = matcher(filter.value);
    return [...rows.keys()].filter((r) => !filter.value || matches(searchable(rows[r])));
  }

  function draw() {
    const found = matching();
    first = Math.max(0, Math.min(first, Math.floor((found.length - 1) / PAGE_ROWS) * PAGE_ROWS));
    const shown = found.slice(first, first + PAGE_ROWS);
    /** @type {(r: number) => HTMLElement} */
    const remover = (r) => action("×", () => {
      rows.splice(r, 1);
      noteEdit(book, sheet);
      draw();
      focusCell(Math.min(r, rows.length - 1), 0);
    }, { "aria-label": t("Remove row {number}", r + 2) });
    fill(body, shown.map((r) => el("tr", {},
      el("th", { scope: "row" }, !session.readOnly && remover(r), String(r + 2)),
      columns.map((_, c) => el("td", {}, cellInput(r, c))))));
    /** @type {(label: string, by: number, can: boolean) => HTMLElement} */
    const turn = (label, by, can) => action(label, () => {
      first += by;
      draw();
    }, { disabled: !can && "" });
    fill(pager, found.length <= PAGE_ROWS ? el("span.muted", {}, count(found.length, "row")) : [
      el("span.muted", {}, t("{number} of {total}", `${first + 1}–${first + shown.length}`, numeral(found.length))),
      turn(t("Previous"), -PAGE_ROWS, first > 0), turn(t("Next"), PAGE_ROWS, first + PAGE_ROWS < found.length),
    ]);
  }

  function addRow() {
    first = rows.push(cellsOf(sheet, {}));
    filter.value = "";
    draw();
    focusCell(rows.length - 1, 0);
  }

  draw();
  const headings = columns.map((column, c) => {
    const longest = rows.reduce((most, cells) => Math.max(most, cells[c].length), titled(column.Name).length + 2);
    return el("th", { scope: "col", title: column.About, "--letters": Math.min(longest, 32) }, titled(column.Name));
  });
  const head = el("thead", {}, el("tr", {}, el("th", { scope: "col" }, t("Row")), headings));
  return [
    el("div.row.spread", {}, field(t("Find a row"), on(filter, "input", draw)), pager),
    help,
    el("div.card.scroll.sheet", { role: "region", "aria-label": titled(sheet.Name), tabindex: 0 },
      el("table", {}, head, body)),
    !session.readOnly && el("div.buttons.under", {}, action(t("Add a row"), addRow),
      el("span.muted", {}, t("Cells copied from a spreadsheet can be pasted in, many rows at once."))),
  ];
}

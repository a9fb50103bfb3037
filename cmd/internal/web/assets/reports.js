// The ready-made reports, and queries of one's own.

import { capitalised, count, el } from "/shared/dom.js";
import { DAYS } from "/shared/grid.js";
import { ask, post, saveFile } from "./api.js";
import { bar, heatTable } from "./chart.js";
import { address, addressWith, currentTerm, go, here, loadBoard, versionName } from "./session.js";
import {
  action, box, failureNotice, field, fill, form, input, listTable, on, pageHead, pills, row, say, setting,
} from "./ui.js";
import { minutesOf, titled } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Term, View } from "./session.js" */
/** @import { Choice } from "./ui.js" */

/** @typedef {{columns: string[], rows: (string | number | null)[][], query: string}} Rows */

/**
 * Each report, with the column that its bars show.
 * @type {[name: string, title: string, about: string, bars?: string][]}
 */
const REPORTS = [
  ["room-use", "Room use", "How long each room is in use in a week, and how full it is.", "hours"],
  ["lecturer-load", "Lecturers' loads", "How much each lecturer teaches in a week.", "hours"],
  ["peak-hours", "Peak hours", "The most classes at one moment in each hour."],
  ["free-rooms", "Free rooms", "The rooms that are free at a time in every week, the smallest first."],
  ["course", "A course", "One course's sections, term by term.", "students"],
  ["lecturer", "A lecturer", "What one lecturer taught, term by term.", "hours"],
  ["churn", "Changes", "How many sections each version changed.", "changed"],
  ["official", "What was official", "Which version of each term was official on a date."],
  ["sql", "Your own query", "Any question, in SQL. A query can only read, and may take ten seconds."],
];

/**
 * @param {Rows} result
 * @param {string} name of its files
 * @param {(column: string) => string} heading
 * @param {string} [bars]
 * @returns {Content}
 */
function resultTable(result, name, heading, bars) {
  const barred = result.columns.indexOf(bars ?? "");
  const most = Math.max(0, ...result.rows.map((cells) => Number(cells[barred] ?? 0)));
  /** @type {(label: string, format: string) => HTMLElement} */
  const file = (label, format) => action(label, async () => {
    const { value, messages } = await post("query", { text: result.query, format });
    saveFile(`${name}.${format}`, value.file);
    say(messages);
  });
  return [
    el("div.row.spread.under", {}, el("p.muted", { role: "status" }, count(result.rows.length, "row")),
      el("div.buttons", {}, file("Workbook", "xlsx"), file("CSV", "csv"), file("JSON", "json"))),
    result.rows.length > 0 && listTable("Result", result.columns.map(heading), result.rows, (cells) =>
      cells.map((cell, i) => (i === barred ? bar(Number(cell), most) : String(cell ?? "")))),
  ];
}

/**
 * @param {string} report
 * @returns {Promise<{fields: Content, request: object}>}
 */
async function reportSettings(report) {
  const term = currentTerm();
  const asked = here();
  /** @type {(label: string, name: string, type: string, value: string) => HTMLElement} */
  const typed = (label, name, type, value) => {
    const control = input(name, { type, value });
    return field(label,
      on(control, "blur", () => control.value !== value && go(addressWith({ [name]: control.value }))));
  };
  if (report === "churn") return { fields: null, request: { term: term.name } };
  if (report === "official") {
    const { date = new Date().toISOString().slice(0, 10) } = asked;
    return { fields: [typed("On", "date", "date", date), el("button", { type: "button" }, "Show")], request: { date } };
  }
  if (report === "course" || report === "lecturer") {
    const names = (await loadBoard(term, 0)).owners[report].map((owner) => owner.name);
    const { name = names[0] } = asked;
    return { fields: setting(capitalised(report), "name", names, name), request: { name } };
  }
  if (!term.versions) throw new Error(`${term.name} has no timetable to report on yet.`);
  const { of = String(term.published || term.versions), day = "0", start = "10:00", end = "11:00", seats = "" } = asked;
  const versions = setting("Version", "of", versionChoices(term), of);
  const version = versionName(term, of);
  if (report !== "free-rooms") return { fields: versions, request: { version } };
  return {
    fields: [
      versions, setting("Day", "day", DAYS.map((name, i) => [i, name]), day), typed("From", "start", "time", start),
      typed("Until", "end", "time", end), typed("Seats, at least", "seats", "number", seats),
      el("button", { type: "button" }, "Show"),
    ],
    request: { version, days: 1 << Number(day), start: minutesOf(start), end: minutesOf(end),
      seats: Math.trunc(Number(seats)) },
  };
}

/** @type {(term: Term) => Choice[]} the newest first */
export const versionChoices = (term) => Array.from({ length: term.versions }, (_, i) => term.versions - i)
  .map((n) => [n, `Version ${n}${n === term.published ? " (published)" : ""}`]);

/**
 * @param {string} report
 * @param {string | undefined} bars
 * @returns {Promise<Content>}
 */
async function reportBody(report, bars) {
  const { fields, request } = await reportSettings(report);
  const shown = await ask("report", { report, ...request }).then((/** @type {Rows} */ result) => {
    const [day, hour, classes] = ["day", "hour", "classes"].map((name) => result.columns.indexOf(name));
    const heat = report === "peak-hours" && result.rows.length > 0 &&
      heatTable("Classes at once", result.rows.map((r) => [String(r[day]), String(r[hour]), Number(r[classes])]));
    const used = [...result.columns.keys()].filter((i) => result.rows.some((r) => (r[i] ?? "") !== ""));
    const { columns, rows } = result;
    const filled = { ...result, columns: used.map((i) => columns[i]), rows: rows.map((r) => used.map((i) => r[i])) };
    return [heat, resultTable(filled, report, (column) => titled(column).replace(" percent", " %"), bars)];
  }, failureNotice);
  return [fields && row(fields), shown];
}

let queryText =
  "SELECT room, count(*) AS meetings\nFROM v_meetings\nWHERE is_current\nGROUP BY room\nORDER BY meetings DESC";

/** @returns {Promise<Content>} */
async function queryBody() {
  /** @type {{name: string, kind: string, columns: string[]}[]} */
  const relations = await ask("relations");
  const results = el("div");
  const text = /** @type {HTMLTextAreaElement} */ (el("textarea", { name: "text", rows: 8, spellcheck: "false" },
    queryText));
  on(text, "input", () => {
    queryText = text.value;
  });
  on(text, "keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) &&
    text.form?.requestSubmit());
  const run = form(field("Query", text), "Run", async () => {
    fill(results);
    const { value, messages } = await post("query", { text: text.value });
    fill(results, messages.map((m) => el("p.notice", {}, m.text)),
      resultTable(value, "query", (column) => column || "?"));
  });
  const views = relations.filter((r) => r.kind === "view" && r.name.startsWith("v_")).map((view) =>
    el("details", {}, el("summary", {}, el("code", {}, view.name)), el("p.muted", {}, view.columns.join(", "))));
  return el("div.scene", {}, el("div", {}, run, results), box("Views to ask", views));
}

/** @returns {Promise<View>} */
export async function reportsView() {
  const [report, title, about, bars] = REPORTS.find(([name]) => name === here().report) ?? REPORTS[0];
  const body = await (report === "sql" ? queryBody() : reportBody(report, bars)).catch(failureNotice);
  const links = pills("Reports",
    REPORTS.map(([name, label]) => [label, address("reports", { report: name }), name === report]));
  return { title, live: report !== "sql", content: [pageHead(title, about), links, body] };
}

// The ready-made reports, and queries of one's own.

import { count, el, keyOf } from "/shared/dom.js";
import { clock } from "/shared/grid.js";
import { t } from "/shared/words.js";
import { ask, post, saveFile } from "./api.js";
import { bar, heatTable } from "./chart.js";
import { address, addressWith, currentTerm, go, here, loadBoard, versionName } from "./session.js";
import {
  action, box, failureNotice, field, fill, form, input, listTable, on, pageHead, pills, row, say, setting, timeInput,
} from "./ui.js";
import {
  dayName, daysOfCell, daysText, distinct, eachDay, minutesOf, offeredDays, periods, respelt, shortDay, titled,
  useLabelsOf,
} from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Term, View } from "./session.js" */
/** @import { Choice } from "./ui.js" */

/** @typedef {{columns: string[], rows: (string | number | null)[][], query: string, request?: object}} Rows */

/**
 * Each report, with the column that its bars show.
 * @type {[name: string, title: string, about: string, bars?: string][]}
 */
const REPORTS = [
  ["room-use", t("Room use"), t("How long each room is in use in a week, and how full it is."), "hours"],
  ["lecturer-load", t("Lecturers' loads"), t("How much each lecturer teaches in a week."), "hours"],
  ["peak-hours", t("Peak hours"), t("The most classes at one moment in each hour.")],
  ["free-rooms", t("Free rooms"), t("The rooms that are free at a time in every week, the smallest first.")],
  ["student-clashes", t("Students' clashes"), t("The pairs of courses that students cannot both attend."), "students"],
  ["enrolment", t("Enrolment"), t("Each section's students, against its limit and its room's seats."), "enrolled"],
  ["class-lists", t("Class lists"), t("Who is in each section.")],
  ["course", t("A course"), t("One course's sections, term by term."), "students"],
  ["lecturer", t("A lecturer"), t("What one lecturer taught, term by term."), "hours"],
  ["churn", t("Changes"), t("How many sections each version changed."), "changed"],
  ["official", t("What was official"), t("Which version of each term was official on a date.")],
  ["sql", t("Your own query"), t("Any question, in SQL. A query can only read, and may take ten seconds.")],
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
    const { value, messages } = await (result.query ? post("query", { text: result.query, format })
      : post("report", { ...result.request, format }));
    saveFile(`${name}.${format}`, value.file);
    say(messages);
  });
  return [
    el("div.row.spread.under", {}, el("p.muted", { role: "status" }, count(result.rows.length, "row")),
      el("div.buttons", {}, file(t("Workbook"), "xlsx"), file("CSV", "csv"), file("JSON", "json"))),
    result.rows.length > 0 && listTable(t("Result"), result.columns.map(heading), result.rows, (cells) =>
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
  /** @type {(label: string, control: HTMLInputElement | HTMLSelectElement) => HTMLElement} */
  const typed = (label, control) => {
    const { name, value } = control;
    control.addEventListener("blur", () => control.value !== value && go(addressWith({ [name]: control.value })));
    return field(label, control);
  };
  if (report === "churn") return { fields: null, request: { term: term.name } };
  if (report === "official") {
    const { date = new Date().toISOString().slice(0, 10) } = asked;
    const day = typed(t("On"), input("date", { type: "date", value: date }));
    return { fields: [day, el("button", { type: "button" }, t("Show"))], request: { date } };
  }
  if (report === "course" || report === "lecturer") {
    const names = (await loadBoard(term, 0)).owners[report].map((owner) => owner.name);
    const { name = names[0] } = asked;
    return { fields: setting(titled(report), "name", names, name), request: { name } };
  }
  if (!term.versions) throw new Error(t("{term} has no timetable to report on yet.", term.name));
  const { of = String(term.published || term.versions), day = "0", seats = "" } = asked;
  if (report === "free-rooms" || report === "peak-hours") useLabelsOf(await loadBoard(term, Number(of)));
  const versions = setting(t("Version"), "of", versionChoices(term), of);
  const version = versionName(term, of);
  if (report === "class-lists") {
    const names = distinct((await loadBoard(term, Number(of))).meetings.map(keyOf));
    const { name = names[0] } = asked;
    return { fields: [versions, setting(t("Section"), "name", names, name)], request: { version, name } };
  }
  if (report !== "free-rooms") return { fields: versions, request: { version } };
  const [usual = { start: 600, end: 660 }] = periods();
  const { start = clock(usual.start), end = clock(usual.end) } = asked;
  return {
    fields: [
      versions, setting(t("Day"), "day", offeredDays().map((i) => [i, dayName(i)]), day),
      typed(t("From"), timeInput("start", start, true)), typed(t("Until"), timeInput("end", end, true)),
      typed(t("Seats, at least"), input("seats", { type: "number", value: seats })),
      el("button", { type: "button" }, t("Show")),
    ],
    request: { version, days: 1 << Number(day), start: minutesOf(start), end: minutesOf(end) || 1440,
      seats: Math.trunc(Number(seats)) },
  };
}

/** @type {(term: Term) => Choice[]} the newest first */
export const versionChoices = (term) => Array.from({ length: term.versions }, (_, i) => term.versions - i)
  .map((n) => [n, t("Version {number}", n) + (n === term.published ? ` (${t("published")})` : "")]);

/**
 * @param {string} column of a report, which is SQL and so speaks English
 * @param {string | number | null} cell
 */
function spelt(column, cell) {
  if (typeof cell !== "string") return cell;
  if (column === "origin") return t(cell);
  if (column === "day") return eachDay(127).map(shortDay).includes(cell) ? cell : daysText(daysOfCell(cell)) || cell;
  return column === "times" ? respelt(cell) : cell;
}

/**
 * @param {string} report
 * @param {string | undefined} bars
 * @returns {Promise<Content>}
 */
async function reportBody(report, bars) {
  const { fields, request } = await reportSettings(report);
  const shown = await ask("report", { report, ...request }).then((/** @type {Rows} */ result) => {
    result.rows = result.rows.map((cells) => cells.map((cell, i) => spelt(result.columns[i], cell)));
    result.request = { report, ...request };
    const [day, hour, classes] = ["day", "hour", "classes"].map((name) => result.columns.indexOf(name));
    const heat = report === "peak-hours" && result.rows.length > 0 &&
      heatTable(t("Classes at once"), result.rows.map((r) => [String(r[day]), String(r[hour]), Number(r[classes])]));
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
  const run = form(field(t("Query"), text), t("Run"), async () => {
    fill(results);
    const { value, messages } = await post("query", { text: text.value });
    fill(results, messages.map((m) => el("p.notice", {}, m.text)),
      resultTable(value, "query", (column) => column || "?"));
  });
  const views = relations.filter((r) => r.kind === "view" && r.name.startsWith("v_")).map((view) =>
    el("details", {}, el("summary", {}, el("code", {}, view.name)), el("p.muted", {}, view.columns.join(", "))));
  return el("div.scene", {}, el("div", {}, run, results), box(t("Views to ask"), views));
}

/** @returns {Promise<View>} */
export async function reportsView() {
  const [report, title, about, bars] = REPORTS.find(([name]) => name === here().report) ?? REPORTS[0];
  const body = await (report === "sql" ? queryBody() : reportBody(report, bars)).catch(failureNotice);
  const links = pills(t("Reports"),
    REPORTS.map(([name, label]) => [label, address("reports", { report: name }), name === report]));
  return { title, live: report !== "sql", content: [pageHead(title, about), links, body] };
}

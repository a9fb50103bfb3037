// Bringing in files: see how they were read, correct that, and only then store.

import { count, el, keyOf } from "/shared/dom.js";
import { numeral, t } from "/shared/words.js";
import { ask, post } from "./api.js";
import { address, go, here, refresh, session } from "./session.js";
import { problemTable } from "./sheets.js";
import {
  action, bullets, complain, field, input, listTable, on, pageHead, PRIMARY, row, say, select, tickBox,
} from "./ui.js";
import { distinct, respelt, titled, WEEKDAYS } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Problem } from "./api.js" */
/** @import { Column } from "./blocks.js" */
/** @import { View } from "./session.js" */
/** @import { Sheet } from "./sheets.js" */
/** @import { Choice, Values } from "./ui.js" */

/** @typedef {{Sheet: string, Column: string, Header: string}} ColumnChoice */
/** @typedef {{name: string, data: string}} FileValue */
/** @typedef {{Warning: boolean, Text: string, Cases: string[] | null}} Note */
/**
 * @typedef {{Layout: string, Columns: {Header: string, Field: string, Why: string, Values: string[]}[],
 *   Sample: {Course: string, Section: string, Time: string, Room: string, Lecturers: string[] | null}[] | null,
 *   Doubts: {Column: string, Text: string, Remedy: string, Cases: string[], Grave: boolean}[] | null}} Reading
 */
/**
 * @typedef {{kind: string, headers: string[] | null, problems: Problem[] | null,
 *   sheets: {Sheet: string, Headers: string[] | null, Choices: ColumnChoice[]}[] | null,
 *   term: {term: string, instance: number, changed: boolean, sections: number, meetings: number, rooms: number,
 *     lecturers: number, groups: number, students: number, removed: {sections: string[]},
 *     dropped: {what: string, why: string}[]} | null,
 *   schedule: {reading: Reading, notes: Note[] | null,
 *     terms: {term: string, counts: Record<string, number>, notes: Note[] | null}[]} | null}} Uploaded
 */
/**
 * @typedef {{files: FileValue[], term: string, kind: string, reading: Values, columns: ColumnChoice[],
 *   nowhere: string[], nobody: string[], periods?: FileValue, roomList?: FileValue, acceptLoss?: boolean}} Upload
 */

const MOST_BYTES = 32 << 20;

/** What a finished timetable's columns can hold. */
const FIELDS = [
  "term", "year", "course_section", "course", "subject", "number", "section", "title", "status", "lecturer",
  "first_name", "last_name", "groups", "students", "building", "room", "room_capacity", "meeting", "days", "time",
  "start", "end", "duration", "dates", "first_date", "last_date", "period", "weeks", "type",
  ...WEEKDAYS.map((day) => day.toLowerCase()),
];

/** @type {Upload | undefined} */
let upload;

/**
 * @param {File} file
 * @returns {Promise<FileValue>}
 */
export function fileValue(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, data: String(reader.result).split(";base64,")[1] ?? "" });
    reader.onerror = () =>
      reject(new Error(t("{file} cannot be read. If it is a folder, choose the files in it.", file.name)));
    reader.readAsDataURL(file);
  });
}

/** @param {FileList | null | undefined} list */
async function takeFiles(list) {
  const chosen = [...(list ?? [])];
  if (chosen.length === 0) return;
  if (chosen.reduce((sum, file) =>
    sum + file.size, 0) > MOST_BYTES) throw new Error(t("An import may have 32 MB in all."));
  const term = here().into ??
    (chosen.length === 1 ? chosen[0].name.replace(/\.[^.]*$/, "").replaceAll("@", " ") : t("New term"));
  const files = await Promise.all(chosen.map(fileValue));
  upload = { files, term, kind: "", reading: {}, columns: [], nowhere: [], nobody: [] };
  await go(address("import", { into: here().into }));
}

/** @returns {HTMLElement} */
export function dropZone() {
  const chooser = input("files", { type: "file", multiple: "", class: "unseen" });
  const zone = el("label.drop.card", {}, on(chooser, "change", () => takeFiles(chooser.files).catch(complain)),
    el("b", {}, t("Drop a file here, or choose one")),
    el("span.muted", {}, t("A term's workbook or its CSV files, or a finished timetable as your system exports it."),
      " ",
      t("You will see how it was read before anything is stored.")));
  on(zone, "dragover", (event) => event.preventDefault());
  return on(zone, "drop", (event) => {
    event.preventDefault();
    takeFiles(event.dataTransfer?.files).catch(complain);
  });
}

/**
 * @param {Upload} u
 * @param {ColumnChoice[]} choices
 */
function correct(u, ...choices) {
  const isReplaced = (/** @type {ColumnChoice} */ old) => choices.some((c) =>
    c.Sheet === old.Sheet && (c.Column === old.Column || (c.Header !== "" && c.Header === old.Header)));
  u.columns = [...u.columns.filter((old) => !isReplaced(old)), ...choices];
  session.redraw();
}

/**
 * @param {Upload} u
 * @param {string} sheet
 * @param {{Header: string, Field: string, Values?: string[]}[]} columns
 * @param {string[]} fields
 * @returns {Content}
 */
function columnTable(u, sheet, columns, fields) {
  const hasValues = columns.some((c) => c.Values);
  const headings = [t("Column in the file"), ...(hasValues ? [t("Such as")] : []), t("Read as")];
  return listTable(t("Columns {sheet}", sheet), headings, columns, ({ Header, Field, Values: values }) => {
    /** @type {Choice[]} */
    const choices = distinct([...fields, Field]).map((name) => [name, titled(name)]);
    const list = select(`${sheet} ${Header}`, [["", t("Not read")], ...choices], Field);
    list.ariaLabel = t("Read {column} as", Header);
    on(list, "change", () => correct(u, ...(Field ? [{ Sheet: sheet, Column: Field, Header: "" }] : []),
      ...(list.value ? [{ Sheet: sheet, Column: list.value, Header }] : [])));
    return [el("b", {}, Header), ...(hasValues ? [el("span.muted", {}, values?.join(" · "))] : []), list];
  });
}

/** @type {(n: number, noun: string) => Content} */
const figure = (n, noun) =>
  n > 0 && el("li", {}, el("div.card", {}, el("b", {}, numeral(n)), count(n, noun).replace(numeral(n), "")));

/**
 * @param {Upload} u
 * @param {Uploaded} read
 * @returns {Content}
 */
function termReading(u, { term, sheets, problems }) {
  const losses = term &&
    [...term.dropped.map((d) => `${d.what}: ${d.why}`), ...term.removed.sections.map((s) => `${t("section")} ${s}`)];
  const lost = losses?.slice(0, 12).join("; ") ?? "";
  return [
    term && el("ul.figures", {}, figure(term.sections, "section"), figure(term.meetings, "meeting"),
      figure(term.rooms, "room"), figure(term.lecturers, "lecturer"), figure(term.groups, "group"),
      figure(term.students, "student")),
    term && term.instance > 1 && el("div.notice", {},
      el("p", {}, term.changed ? t("This replaces the data of {term}. Its versions stay.", term.term)
        : t("{term} has this data already.", term.term)),
      lost && el("p", {},
        (losses?.length ?? 0) > 12 ? t("It drops {things} and more.", lost) : t("It drops {things}.", lost))),
    sheets && el("h3", {}, t("How the columns were read")),
    sheets?.map(({ Sheet: sheet, Headers: headers, Choices: choices }) => {
      const columns = (headers ?? [])
        .map((Header) => ({ Header, Field: choices.find((c) => c.Header === Header)?.Column ?? "" }));
      const unread = columns.filter((c) => !c.Field).length;
      const isOpen = u.columns.some((c) => c.Sheet === sheet) || (unread > 0 && Boolean(problems));
      return el("details.card", { open: isOpen && "" },
        el("summary", {}, el("b", {}, titled(sheet)), " ",
          el("span.muted", {}, choices.filter((c) => c.Header).map((c) => c.Header).join(", ")),
          unread > 0 && [" ", el("span.tag", {}, t("{number} not read", unread))]),
        columnTable(u, sheet, columns, choices.map((c) => c.Column)));
    }),
  ];
}

/**
 * @param {Upload} u
 * @param {Uploaded} read
 * @returns {Content}
 */
function scheduleReading(u, { schedule, headers }) {
  const chosen = (/** @type {string} */ Header) =>
    ({ Header, Field: u.columns.find((c) => c.Header === Header)?.Column ?? "" });
  const columns = schedule?.reading.Columns ?? headers?.map(chosen);
  const notes = [...(schedule?.notes ?? []), ...(schedule?.terms.flatMap((term) => term.notes ?? []) ?? [])];
  return [
    schedule?.reading.Doubts?.map((d) => el(d.Grave ? "div.notice.bad" : "div.notice", {},
      el("p", {}, el("b", {}, d.Column ? t("Check the column {column}:", d.Column) : t("Check this:")), " ",
        `${d.Text}. ${d.Remedy}`),
      bullets(d.Cases?.slice(0, 3)),
      d.Grave && d.Column && action(t("It is read correctly"), () => correct(u, ...schedule.reading.Columns
        .filter((c) => c.Header === d.Column).map((c) => ({ Sheet: "", Column: c.Field, Header: c.Header })))))),
    schedule?.terms.map(({ term, counts }) => [schedule.terms.length > 1 && el("h3", {}, term),
      el("ul.figures", {}, figure(counts.Sections, "section"), figure(counts.Lecturers, "lecturer"),
        figure(counts.Rooms, "room"), figure(counts.RoomClashes, "room clash"),
        figure(counts.LecturerClashes, "lecturer clash"))]),
    schedule?.reading.Sample && [el("h3", {}, t("Some meetings, as they were understood")),
      listTable(t("Sample"), [t("Section"), t("Time"), t("Room"), t("Lecturer")], schedule.reading.Sample,
        (m) => [keyOf({ course: m.Course, section: m.Section }), respelt(m.Time), m.Room,
          m.Lecturers?.join("; ")])],
    columns && [el("h3", {}, schedule ? t("How the columns were read") : t("Say what the columns hold")),
      columnTable(u, "", columns, FIELDS)],
    notes.length > 0 && [el("h3", {}, t("Notes")), bullets(notes.map((note) =>
      [note.Warning && [el("span.tag", {}, t("Check")), " "], note.Text, note.Cases &&
        el("small", {}, note.Cases.slice(0, 4).join("; "))]))],
  ];
}

/**
 * @param {Upload} u
 * @param {string} kind
 * @returns {HTMLElement}
 */
function readingOptions(u, kind) {
  /** @type {(label: string, control: HTMLElement, keep: () => unknown, hint?: string) => Content} */
  const option = (label, control, keep, hint) =>
    field(label, on(control, "change", () => Promise.resolve(keep()).then(session.redraw, complain)), hint);
  /** @type {(label: string, name: string, choices?: Choice[], hint?: string) => Content} */
  const spelling = (label, name, choices, hint) => {
    const control = choices ? select(name, [["", t("As it looks")], ...choices], u.reading[name])
      : input(name, { value: u.reading[name] });
    return option(label, control, () => Object.assign(u.reading, { [name]: control.value }), hint);
  };
  /** @type {(label: string, name: "nowhere" | "nobody") => Content} */
  const words = (label, name) => {
    const control = input(name, { value: u[name].join("; ") });
    return option(label, control, () =>
      Object.assign(u, { [name]: distinct(control.value.split(";").map((w) => w.trim())) }));
  };
  /** @type {(label: string, name: "periods" | "roomList", hint: string) => Content} */
  const extra = (label, name, hint) => {
    const control = input(name, { type: "file" });
    const keep = async () => Object.assign(u, { [name]: control.files?.[0] && (await fileValue(control.files[0])) });
    return option(label, control, keep, u[name]?.name ?? hint);
  };
  const isUsed = Object.values(u.reading).some(Boolean) || u.nowhere.length + u.nobody.length > 0 || u.periods ||
    u.roomList;
  return el("details.card", { open: Boolean(isUsed) && "" },
    el("summary", {}, el("b", {}, t("Dates, times and spellings"))),
    row(spelling(t("Date order"), "dateOrder",
      [["dmy", t("Day first")], ["mdy", t("Month first")], ["ymd", t("Year first")]]),
      spelling(t("Clock"), "clock", [["24", t("24 hours")], ["12", t("1:00 is afternoon")]]),
      spelling(t("Decimals"), "decimal", [["point", "1.5"], ["comma", "1,5"]]),
      spelling(t("Mon-Wed means"), "dayDash", [["range", t("Three days")], ["list", t("Two days")]]),
      spelling(t("Day codes"), "dayCodes", undefined, t("Such as MTWRFSU")),
      spelling(t("Encoding"), "encoding", undefined, t("Such as windows-1251"))),
    kind === "schedule" && row(words(t("Words for no room"), "nowhere"), words(t("Words for no lecturer"), "nobody"),
      extra(t("Times of periods"), "periods", t("A table of period, start and end")),
      extra(t("List of rooms"), "roomList", t("A table of room, capacity and type"))));
}

/** @returns {Promise<View>} */
export async function importView() {
  const u = upload;
  if (!u) return { title: t("Import"),
    content: [pageHead(t("Import"), here().into && t("Into {term}", here().into)), dropZone()] };
  const reply = await post("upload", { ...u, dryRun: true });
  /** @type {Uploaded} */
  const read = reply.value;
  const name = input("term", { value: u.term });
  const kind = select("kind", [["term", t("A term's data, to be solved")], ["schedule", t("A finished timetable")]],
    read.kind);
  on(name, "change", () => Object.assign(u, { term: name.value.trim() }) && session.redraw());
  on(kind, "change", () => Object.assign(u, { kind: kind.value, columns: [] }) && session.redraw());
  const finish = async () => {
    /** @type {Uploaded} */
    const stored = await ask("upload", u);
    if (stored.problems) throw new Error(stored.problems[0].Message);
    upload = undefined;
    await refresh();
    const term = stored.term?.term ?? stored.schedule?.terms[0].term;
    await go(address(stored.term ? "solve" : "timetable", { term }));
    say([{ kind: "outcome", text: t("Imported {term}.", term ?? "") }]);
  };
  const again = () => {
    upload = undefined;
    return session.redraw();
  };
  const isSound = !read.problems && !read.schedule?.reading.Doubts?.some((d) => d.Grave);
  return {
    title: t("Import"),
    content: [
      pageHead(t("Check the import"),
        [u.files.length > 1 ? count(u.files.length, "file") : u.files[0].name, ". ", t("Nothing is stored yet.")],
        action(t("Choose other files"), again), action(t("Import"), finish, { ...PRIMARY, disabled: !isSound && "" })),
      row(field(t("Name of the term"), name, read.kind === "schedule" ? t("Empty takes the names in the file.") : ""),
        field(t("This is"), kind)),
      problemTable(read.problems ?? []),
      /[.]fet$/i.test(u.files[0].name) && (read.problems || u.acceptLoss) && on(
        tickBox("loss", t("Import it without the constraints that cannot be honoured"), u.acceptLoss), "change",
        () => Object.assign(u, { acceptLoss: !u.acceptLoss }) && session.redraw()),
      read.kind === "term" ? termReading(u, read) : scheduleReading(u, read),
      reply.messages.length > 0 && read.kind === "term" &&
        [el("h3", {}, t("Notes")), bullets(reply.messages.map((m) => m.text))],
      el("div.under", {}, readingOptions(u, read.kind)),
    ],
  };
}

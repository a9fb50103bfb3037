// How times, dates and scores are spelt, in the reader's language and the term's own labels.

import { capitalised, count } from "/shared/dom.js";
import { clock, DAYS } from "/shared/grid.js";
import { catalogue, numeral, t } from "/shared/words.js";
/** @import { Board, Meeting, Owner, Slot, Term } from "./session.js" */

/** The weekdays as sheets and addresses have them, in every language. */
export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** @type {(days: number) => number[]} from 0 for Monday */
export const eachDay = (days) => [...WEEKDAYS.keys()].filter((day) => days & (1 << day));

/** @type {(days: number) => string} such as "Mon Wed" */
export const daysCell = (days) => eachDay(days).map((day) => WEEKDAYS[day].slice(0, 3)).join(" ");

/** @type {(cell?: string) => number} 0 unless daysCell would write it so */
export function daysOfCell(cell = "") {
  const days = WEEKDAYS.reduce((all, name, day) => (cell.includes(name.slice(0, 3)) ? all | (1 << day) : all), 0);
  return daysCell(days) === cell ? days : 0;
}

/** @type {(weeks: string) => string} */
export const weeksText = (weeks) =>
  weeks && (weeks === "odd" ? t("odd weeks") : weeks === "even" ? t("even weeks") : t("weeks {numbers}", weeks));

/** What the term on show calls its days and periods, where it does not go by the clock. */
let labels = /** @type {(Slot & {name: string})[]} */ ([]);
let daysInUse = 0;

/** @param {Board | null} board null for a term that is known to have no labels */
export function useLabelsOf(board) {
  labels = board?.labels ?? [];
  daysInUse = board?.frame.days ?? 0;
}

/** @type {(day: number) => string | undefined} */
const dayLabel = (day) => labels.find((label) => label.days === 1 << day)?.name;

/** @type {(day: number) => string} */
export const dayName = (day) => dayLabel(day) ?? DAYS[day];

/** @type {(day: number) => string} */
export const shortDay = (day) => dayLabel(day) ?? catalogue.shortWeekdays[day];

/** @type {(days: number) => string} */
export const daysText = (days) => eachDay(days).map(shortDay).join(" ");

/** @returns {number[]} the days that a form offers. A term that names its own has no others. */
export function offeredDays() {
  const named = labels.reduce((days, label) => days | label.days, 0);
  return eachDay(named ? named | daysInUse : 127);
}

/** @returns {(Slot & {name: string})[]} in order, and none in a term that goes by the clock */
export const periods = () => labels.filter((label) => !label.days).sort((a, b) => a.start - b.start);

/** @type {(edge: "start" | "end", minutes: number) => string | undefined} */
const periodLabel = (edge, minutes) => labels.find((label) => !label.days && label[edge] === minutes)?.name;

/** @type {(minutes: number) => string} */
export const startText = (minutes) => periodLabel("start", minutes) ?? clock(minutes);

/** @type {(minutes: number) => string} */
const endText = (minutes) => periodLabel("end", minutes) ?? clock(minutes);

/** @type {(minutes: number) => string} beside a week, where an hour that starts no period goes unnamed */
export const rulerText = (minutes) => periodLabel("start", minutes) ?? (periods().length ? "" : clock(minutes));

/** @type {(slot: Slot) => string} */
export const hoursText = (slot) => distinct([startText(slot.start), endText(slot.end)]).join("–");

/** @type {(slot: Slot) => string} */
export const slotText = (slot) =>
  distinct([`${daysText(slot.days)} ${hoursText(slot)}`, weeksText(slot.weeks)]).join(", ");

/** @type {(slot: Slot, room: string) => string} */
export const placeText = (slot, room) => (room ? t("{time} in {room}", slotText(slot), room) : slotText(slot));

/** @type {(meeting: Meeting) => string} */
export const whereText = (m) =>
  distinct([m.at ? placeText(m.at, m.room) : t("Not placed"), m.lecturers?.join("; ")]).join(", ");

/** @type {(cells: Record<string, string>) => string[]} the days and hours of a sheet's row */
export const limitTexts = ({ days, start, end }) => [
  daysText(daysOfCell(days)) || days,
  start && t("from {time}", startText(minutesOf(start))), end && t("until {time}", endText(minutesOf(end))),
];

/** @type {(text: string) => number} 0 for no text */
export const minutesOf = (text) => (text ? Number(text.split(":")[0]) * 60 + Number(text.split(":")[1]) : 0);

/** @type {(iso: string, withYear?: boolean) => string} such as "7 Sep 2026" */
export function dateText(iso, withYear = true) {
  const [year, month, day] = iso.split("-").map(Number);
  const name = catalogue.shortMonths[month - 1];
  return withYear ? t("{day} {mon} {year}", day, name, year) : t("{day} {mon}", day, name);
}

/** @type {(iso: string) => string} by the reader's clock */
export const momentText = (iso) => new Date(iso)
  .toLocaleString(catalogue.tag === "en" ? "en-GB" : catalogue.tag, { dateStyle: "medium", timeStyle: "short" });

/** @type {(text: string) => string} the weekdays and dates in what the server spelt, in the reader's language */
export const respelt = (text) => text
  .replace(/\b[A-Z][a-z]{2}(?=(?: [A-Z][a-z]{2})* \d\d:\d\d-)/g,
    (day) => catalogue.shortWeekdays[eachDay(daysOfCell(day))[0]] ?? day)
  .replace(/(\S+) in (?:(odd|even) weeks|weeks ([\d,-]+))/g,
    (_, time, kind, numbers) => t("{time} in {weeks}", time, weeksText(kind ?? numbers)))
  .replace(/([\d-]{10}) to ([\d-]{10})/g, (_, first, last) => t("{first} to {last}", first, last))
  .replace(/from ([\d-]{10})/g, (_, date) => t("from {date}", date))
  .replace(/until ([\d-]{10})/g, (_, date) => t("until {date}", date))
  .replace(/^every date$/, t("every date")).replace(/^no time$/, t("no time"));

/** @type {(text: string | undefined) => string} with each date as "7 Sep" */
export const shortDates = (text = "") => respelt(text).replace(/\d{4}-\d\d-\d\d/g, (iso) => dateText(iso, false));

/** @type {(kind: string, owner?: Owner) => string | undefined} */
export const detailText = (kind, owner) =>
  (kind === "room" ? owner?.detail?.replace(/^(\d+) seats/, (_, n) => count(Number(n), "seat")) : owner?.detail);

/** @param {Term} term */
export function termDates(term) {
  const [first = "", last] = [term.firstDay, term.lastDay].filter(Boolean).map((day) => dateText(day));
  return last ? t("{first} to {last}", first, last) : first;
}

/** @type {(score: {hard: number, soft: number}) => string} */
export const scoreText = ({ hard, soft }) =>
  t("{violations}, soft cost {cost}", hard ? count(hard, "hard violation") : t("No hard violations"), numeral(soft));

/** @type {(n: number) => string} */
export const signed = (n) => (n < 0 ? `−${-n}` : `+${n}`);

/** @type {(name: string) => string} the name of a kind, a rule, a sheet or a column, as a heading */
export const titled = (name) => name && capitalised(t(name).replace(/[-_]/g, " "));

/** @type {(names: (string | undefined)[]) => string[]} */
export const distinct = (names) => [...new Set(names.map((name) => name ?? ""))].filter(Boolean);

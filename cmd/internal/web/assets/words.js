// How times, dates and scores are spelt.

import { capitalised, count } from "/shared/dom.js";
import { clock, DAYS } from "/shared/grid.js";
/** @import { Board, Slot, Term } from "./session.js" */

/** @type {(days: number) => number[]} from 0 for Monday */
export const eachDay = (days) => [...DAYS.keys()].filter((day) => days & (1 << day));

/** @type {(days: number) => string} */
export const daysText = (days) => eachDay(days).map((day) => DAYS[day].slice(0, 3)).join(" ");

/** @type {(weeks: string) => string} */
export const weeksText = (weeks) => weeks && (/^\d/.test(weeks) ? `weeks ${weeks}` : `${weeks} weeks`);

/** What the term on show calls its days and periods, where it does not go by the clock. @type {Board["labels"]} */
let labels = null;

/** @param {Board} board */
export function useLabelsOf(board) {
  labels = board.labels;
}

/** @type {(day: number) => string | undefined} */
export const dayLabel = (day) => labels?.find((label) => label.days === 1 << day)?.name;

/** @type {(edge: "start" | "end", minutes: number) => string | undefined} */
const periodLabel = (edge, minutes) => labels?.find((label) => !label.days && label[edge] === minutes)?.name;

/** @type {(minutes: number) => string} */
export const startText = (minutes) => periodLabel("start", minutes) ?? clock(minutes);

/** @type {(slot: Slot) => string} */
export const hoursText = (slot) =>
  distinct([startText(slot.start), periodLabel("end", slot.end) ?? clock(slot.end)]).join("–");

/**
 * @param {Slot} slot
 * @returns {string}
 */
export function slotText(slot) {
  const days = eachDay(slot.days).map((day) => dayLabel(day) ?? DAYS[day].slice(0, 3)).join(" ");
  return `${days} ${hoursText(slot)}${slot.weeks && `, ${weeksText(slot.weeks)}`}`;
}

/** @type {(text: string) => number} 0 for no text */
export const minutesOf = (text) => (text ? Number(text.split(":")[0]) * 60 + Number(text.split(":")[1]) : 0);

// Making a format is slow, and a week shows many dates.
const [DAY_FORMAT, DATE_FORMAT] = /** @type {const} */ ([undefined, "numeric"])
  .map((year) => new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year, timeZone: "UTC" }));

/** @type {(iso: string, withYear?: boolean) => string} such as "7 Sep 2026" */
export const dateText = (iso, withYear = true) => (withYear ? DATE_FORMAT : DAY_FORMAT).format(new Date(iso));

/** @type {(text: string | undefined) => string} with each date as "7 Sep" */
export const shortDates = (text = "") => text.replace(/\d{4}-\d\d-\d\d/g, (iso) => dateText(iso, false));

/** @type {(term: Term) => string} */
export const termDates = (term) =>
  [term.firstDay, term.lastDay].filter(Boolean).map((day) => dateText(day)).join(" to ");

/** @type {(score: {hard: number, soft: number}) => string} */
export const scoreText = ({ hard, soft }) =>
  `${hard ? count(hard, "hard violation") : "No hard violations"}, soft cost ${soft.toLocaleString("en")}`;

/** @type {(n: number) => string} */
export const signed = (n) => (n < 0 ? `−${-n}` : `+${n}`);

/** @type {(name: string) => string} a rule's or a column's name as a heading */
export const titled = (name) => name && capitalised(name.replace(/[-_]/g, " "));

/** @type {(names: (string | undefined)[]) => string[]} */
export const distinct = (names) => [...new Set(names.map((name) => name ?? ""))].filter(Boolean);

// The timetable as data.go writes it, and the links to its parts. Things refer
// to one another by index; days count from 0 for Monday, and times are minutes.

import { byId, el, fold, joined, keyOf, matcher, searchable } from "./dom.js";
import { clock, DAYS } from "./grid.js";
import { numeral, t } from "./words.js";
/** @import { Content } from "./dom.js" */

/** @typedef {"room" | "lecturer" | "group" | "student"} Kind */
/**
 * @typedef {{day: number, start: number, end: number, lane: number, lanes: number, meetings: number[],
 *   weeks?: string, only?: string, periods?: string, changed?: boolean}} Block only names the sub-groups that attend
 */
/**
 * @typedef {{name: string, detail?: string, minutes: number, sections?: number[], week?: Block[],
 *   electives?: string[], changes?: Change[], file?: string, formats?: string[]}} Resource
 *   file is how its files' addresses begin in a site, and formats how they end
 */
/** @typedef {{section: string, lines: string[]}} Change */
/**
 * @typedef {{course: string, section?: string, title?: string, students?: number,
 *   lecturers?: number[], groups?: number[], meetings: number[]}} Section
 */
/**
 * @typedef {{section: number, when?: string, dates?: string, room?: number, type?: string,
 *   lecturers?: number[]}} Meeting
 */
/** @typedef {"hard" | "inherited" | "soft"} Level */
/**
 * @typedef {{rule: string, level: Level, text: string, cost?: number, clash?: boolean,
 *   sections?: number[], meetings?: number[], about?: {kind: Kind, index: number}}} Check
 */
/** @typedef {{room: number, minutes: number[][]}} RoomUse minutes in use, by shown day and hour */
/**
 * @typedef {object} Timetable
 * @property {Record<Kind, Resource[]>} resources
 * @property {Section[]} sections
 * @property {Meeting[]} meetings
 * @property {Check[]} checks
 * @property {boolean} checked false if the checks were left out
 * @property {Record<number, string>} [dayLabels] what the term calls its days
 * @property {Record<number, string>} [periodLabels] and its periods, by their start
 * @property {{days: number[], firstHour: number, hours: number}} frame the days and hours with any class
 * @property {RoomUse[]} [use]
 * @property {{kind: Kind, index: number}} [home] the week to open at
 * @property {string} [weekOne] how weeks are counted, if some meeting is not held in all
 * @property {string} [since] the heading of the changes, if the version was compared with another
 * @property {Change[]} [changes]
 * @property {{index: string, personal?: boolean}} [site] if the page is part of one; index is "" on the index itself
 */

/** @type {Timetable} */
export const data = JSON.parse(byId("data").textContent ?? "");

/** Only a page that was made for one student has a student's week. */
export const KINDS = /** @type {Kind[]} */ (["room", "lecturer", "group", "student"])
  .filter((k) => k in data.resources);

/** @type {(day: number) => string} */
export const dayName = (day) => data.dayLabels?.[day] ?? DAYS[day];

/** The hard or inherited clash of each meeting that has one. @type {Map<number, Level>} */
export const clashes = new Map();
for (const check of data.checks) {
  if (!check.clash || check.level === "soft") continue;
  for (const meeting of check.meetings ?? []) {
    if (clashes.get(meeting) !== "hard") clashes.set(meeting, check.level);
  }
}

/**
 * Links name things, not indices, so that they still work in a later version's page.
 * @param {string[]} parts
 * @returns {string}
 */
export function href(...parts) {
  return `${data.site?.index ?? ""}#${parts.map(encodeURIComponent).join("/")}`;
}

/** @type {(section: Section) => string} */
export const sectionHref = (section) => href("section", section.course, ...(section.section ? [section.section] : []));

/** @type {(section: Section) => HTMLElement} */
export const sectionLink = (section) => el("a", { href: sectionHref(section) }, keyOf(section));

/** @type {(kind: Kind, index: number) => string} */
export const nameOf = (kind, index) => data.resources[kind][index].name;

/** @type {(kind: Kind, resource: Resource) => string} */
export const resourceHref = (kind, { file, name }) => (file ? `${file}.html` : href(kind, name));

/** @type {(kind: Kind, index: number) => HTMLElement} */
export const resourceLink = (kind, index) =>
  el("a", { href: resourceHref(kind, data.resources[kind][index]) }, nameOf(kind, index));

/** @type {(kind: Kind) => string} */
export const kindTitle = (kind) =>
  ({ room: t("Rooms"), lecturer: t("Lecturers"), group: t("Groups"), student: t("Students") })[kind];

/** @type {(kind: Kind, indices: number[] | undefined) => Content} */
export const resourceLinks = (kind, indices = []) => joined(indices.map((i) => resourceLink(kind, i)), "; ");

/** @type {(section: Section) => Meeting[]} */
export const meetingsOf = (section) => section.meetings.map((m) => data.meetings[m]);

/** @type {(section: Section) => boolean} */
export const lacksTime = (section) => meetingsOf(section).some((m) => !m.when);

/** @type {(minutes: number) => string} */
export const hourLabel = (minutes) => data.periodLabels?.[minutes] ?? clock(minutes);

/** @type {(minutes: number) => string} */
export const hoursText = (minutes) => `${numeral(Math.round((minutes / 60) * 100) / 100)} h`;

/** @type {string[] | undefined} */
let sectionTexts;

/**
 * @param {string} query
 * @returns {Section[]} the matches: first those whose key starts with the query, then those that hold it in one piece
 */
export function findSections(query) {
  sectionTexts ??= data.sections.map((s) => searchable([
    keyOf(s),
    s.title ?? "",
    ...(s.lecturers ?? []).map((i) => nameOf("lecturer", i)),
    ...(s.groups ?? []).map((i) => nameOf("group", i)),
    ...meetingsOf(s).map((m) => (m.room === undefined ? "" : nameOf("room", m.room))),
  ]));
  const matches = matcher(query);
  const whole = fold(query);
  /** @type {Section[][]} */
  const ranks = [[], [], []];
  sectionTexts.forEach((text, i) => {
    if (matches(text)) ranks[text.startsWith(whole) ? 0 : text.includes(whole) ? 1 : 2].push(data.sections[i]);
  });
  return ranks.flat();
}

// Meetings as blocks on the shared grid.

import { el, joined, keyOf } from "/shared/dom.js";
import { grid } from "/shared/grid.js";
import { t } from "/shared/words.js";
import { address, here } from "./session.js";
import { dayName, distinct, eachDay, hoursText, rulerText, shortDates, weeksText } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Board, Meeting, MeetingName, Slot } from "./session.js" */

/** @typedef {{title: string, day: number, room?: string}} Column */

/**
 * Stands items that overlap side by side.
 * @template {{start: number, end: number}} T
 * @param {T[]} items
 * @returns {(T & {lane: number, lanes: number})[]}
 */
export function inLanes(items) {
  const all = items.map((item) => ({ ...item, lane: 0, lanes: 1 })).sort((a, b) => a.start - b.start || b.end - a.end);
  let first = 0;
  /** @type {number[]} */
  let ends = [];
  all.forEach((item, i) => {
    if (ends.every((end) => end <= item.start)) [first, ends] = [i, []];
    const free = ends.findIndex((end) => end <= item.start);
    item.lane = free < 0 ? ends.length : free;
    ends[item.lane] = Math.max(item.end, item.start + 20);
    for (const other of all.slice(first, i + 1)) other.lanes = ends.length;
  });
  return all;
}

/** @type {(frame: Slot) => [firstHour: number, hours: number]} */
export const hoursOf = ({ start, end }) => [Math.floor(start / 60), Math.ceil(end / 60) - Math.floor(start / 60)];

/** @type {(days: number) => Column[]} */
export const dayColumns = (days) => eachDay(days).map((day) => ({ title: dayName(day), day }));

/** @type {(meeting: Meeting, week: number) => number} its days in a week from 1, or in any week for 0 */
export const daysIn = (meeting, week) => (week && meeting.held ? meeting.held[week - 1] : meeting.at?.days) ?? 0;

/** @type {(meeting: MeetingName) => string} */
export const idOf = (meeting) => `${keyOf(meeting)}#${meeting.meeting + 1}`;

/** @type {(meeting: MeetingName) => MeetingName} */
export const nameOnly = ({ course, section, meeting }) => ({ course, section, meeting });

/**
 * Sections that are taught together are one block, and so is a section that meets there on several lists of dates.
 * @param {Meeting} a
 * @param {Meeting} b
 * @returns {boolean}
 */
function isOneClass(a, b) {
  const isRepeat = Boolean(a.dates && b.dates) && a.dates !== b.dates && keyOf(a) === keyOf(b) && a.where === b.where;
  return a.isFormer === b.isFormer && (isRepeat || (a.class === b.class && a.room === b.room));
}

/**
 * @param {Column[]} columns
 * @param {Meeting[]} meetings
 * @param {Slot} frame
 * @param {number} week
 * @param {(together: Meeting[], column: Column) => HTMLElement} block
 * @returns {HTMLElement}
 */
export function meetingGrid(columns, meetings, frame, week, block) {
  const courses = distinct(meetings.map((m) => m.course));
  const drawn = grid(columns.map((column) => {
    /** @type {Meeting[][]} */
    const classes = [];
    for (const m of meetings) {
      if (!(daysIn(m, week) & (1 << column.day)) || (column.room !== undefined && column.room !== m.room)) continue;
      const together = classes.find(([other]) => isOneClass(m, other));
      if (together) together.push(m);
      else classes.push([m]);
    }
    const items = classes.map((together) => ({
      start: together[0].at?.start ?? 0,
      end: together[0].at?.end ?? 0,
      shade: courses.indexOf(together[0].course),
      content: block(together, column),
    }));
    return { title: column.title, items: inLanes(items) };
  }), ...hoursOf(frame), rulerText);
  drawn.tabIndex = 0;
  drawn.role = "region";
  drawn.ariaLabel = t("Classes by time");
  return drawn;
}

/** The sign and the words of each level of check, the gravest first. */
export const LEVELS = {
  hard: ["⚠\uFE0E", t("Breaks a rule")],
  inherited: ["≈", t("Inherited clash")],
  soft: ["○", t("Has a cost")],
  advice: ["◇", t("Advice")],
};

/** @type {(text: string, sign: string, level?: string) => HTMLElement} */
export const mark = (text, sign, level = "") =>
  el("span", { class: `mark ${level}`, role: "img", "aria-label": text }, sign);

/**
 * @param {Meeting[]} together
 * @param {string} kind whose week it is, which the block need not repeat
 * @returns {Content}
 */
export function blockLines(together, kind) {
  const [first] = together;
  const level = Object.entries(LEVELS).find(([name]) => together.some((m) => m.checks.some((c) => c.level === name)));
  const where = distinct([
    kind === "room" || kind === "day" ? "" : first.room,
    ...(kind === "lecturer" ? [] : together.flatMap((m) => m.lecturers ?? [])),
  ]);
  const dates = shortDates(distinct(together.map((m) => m.dates)).sort().join("; "));
  /** @type {(name: string, text: string | undefined) => Content} */
  const line = (name, text) => text && el(`span.${name}`, {}, text);
  return [
    el("b", {}, level && mark(level[1][1], level[1][0], level[0]), first.pinned && mark(t("Pinned"), "⚲"),
      distinct(together.map(keyOf)).join(" + ")),
    line("limit", [weeksText(first.at?.weeks ?? ""), dates].filter(Boolean).join(", ")),
    line("title", distinct([first.title, first.type]).join(" · ")),
    line("when", first.at ? hoursText(first.at) : ""),
    line("where", where.join(" · ")),
  ];
}

/**
 * @param {Board} board
 * @param {string} kind
 * @param {string} name
 * @returns {Meeting[]}
 */
export function meetingsOf(board, kind, name) {
  return (board.owners[kind]?.find((owner) => owner.name === name)?.meetings ?? []).map((i) => board.meetings[i]);
}

/**
 * @param {Meeting} meeting
 * @param {string[]} about the kind and name of the week in which to show it
 * @returns {string}
 */
export function meetingAddress(meeting, [kind, name] = ["course", meeting.course]) {
  return address("timetable", { kind, name, meeting: idOf(meeting), version: here().version });
}

/** @type {(kind: string, name: string) => HTMLElement} */
export const weekLink = (kind, name) =>
  el("a", { href: address("timetable", { kind, name, version: here().version }) }, name);

/** @type {(kind: string, names: string[] | undefined) => Content} */
export const weekLinks = (kind, names) => joined(distinct(names ?? []).map((name) => weekLink(kind, name)), "; ");

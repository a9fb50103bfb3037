// All about one meeting, and the edits that need no dragging.

import { button, el, keyOf } from "/shared/dom.js";
import { clock } from "/shared/grid.js";
import { ask, Failure } from "./api.js";
import { nameOnly, weekLink, weekLinks } from "./blocks.js";
import { pickUp, verdict } from "./carry.js";
import { checkList } from "./checks.js";
import { addressWith, canEdit } from "./session.js";
import {
  action, bullets, dayBoxes, dialog, failureNotice, field, fill, formDialog, input, PRIMARY, row, select, store,
  tickedDays,
} from "./ui.js";
import { distinct, eachDay, minutesOf, shortDates, signed, slotText } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Place } from "./carry.js" */
/** @import { Board, Meeting, MeetingName, Slot } from "./session.js" */
/** @import { Scene } from "./timetable.js" */
/** @import { Choice } from "./ui.js" */

/**
 * @typedef {{to?: Slot, room?: string, lecturers?: string[], unplace?: boolean, swap?: MeetingName,
 *   pin?: boolean}} Change
 */
/**
 * @typedef {{breaks: string[] | null, revisions: string[] | null, cost: number, adds: string[] | null,
 *   mends: string[] | null, inTheWay: MeetingName[] | null}} Consequences
 */

/** @type {(board: Board, meeting: Meeting, change: Change) => object} */
export const editOf = (board, meeting, change) =>
  ({ term: board.term, ...nameOnly(meeting), seen: meeting.where, ...change });

/**
 * @param {Consequences} c
 * @returns {Content}
 */
export function consequenceList(c) {
  /** @type {(title: string, lines: string[] | null, most?: number) => Content} */
  const part = (title, lines, most = 4) => lines && lines.length > 0 && [el("p", {}, el("b", {}, title)),
    bullets([...lines.slice(0, most), ...(lines.length > most ? [`and ${lines.length - most} more`] : [])])];
  return [
    part("It would break", c.breaks),
    part("The term's data would change, to", c.revisions),
    part("It would bring", c.adds, 2),
    part("It would end", c.mends, 2),
    el("p", {}, c.cost ? `Soft cost ${signed(c.cost)}.` : "The soft cost stays the same."),
  ];
}

/**
 * Makes an edit, or if it would break something, asks what to do about that.
 * @param {Board} board
 * @param {Meeting} meeting
 * @param {Change} change
 */
export async function attempt(board, meeting, change) {
  const request = editOf(board, meeting, change);
  try {
    return await store("edit", request);
  } catch (error) {
    if (!(error instanceof Failure && error.needsAccepting)) throw error;
  }
  /** @type {Consequences} */
  const c = await ask("weigh", request);
  const swaps = meeting.at && !change.swap && !change.lecturers ? (c.inTheWay ?? []).slice(0, 2) : [];
  dialog(c.breaks ? `${keyOf(meeting)} does not fit like that` : "This changes the term's data", (close) => {
    const fault = el("div", { role: "alert" });
    /** @type {(work: () => Promise<void>) => () => Promise<void>} */
    const closing = (work) => () => work().then(close, (error) => fill(fault, failureNotice(error)));
    /** @type {(more: object) => () => Promise<void>} */
    const accepting = (more) => closing(() => store("edit", { ...request, accept: true, ...more }));
    return [consequenceList(c), fault, el("div.buttons", {},
      c.breaks && !change.unplace && action("Put it here and repair the rest", accepting({ repair: true }), PRIMARY),
      swaps.map((swap) => action(`Swap with ${keyOf(swap)}`, closing(() => attempt(board, meeting, { swap })))),
      action(c.breaks ? "Do it anyway" : "Go ahead", accepting({}), c.breaks ? {} : PRIMARY),
      button("Cancel", close))];
  });
}

/**
 * @param {Board} board
 * @param {Meeting} meeting
 * @param {Slot} at
 */
async function roomDialog(board, meeting, at) {
  /** @type {Place[]} */
  const places = (await ask("places", { term: board.term, ...nameOnly(meeting), day: 1 << eachDay(at.days)[0] })) ?? [];
  const priced = places.filter((p) => slotText(p.to) === slotText(at))
    .sort((a, b) => a.breaks - b.breaks || a.cost - b.cost);
  const others = board.owners.room.filter((room) => !priced.some((p) => p.room === room.name));
  const rooms = select("room", [
    ...priced.map((p) => /** @type {Choice} */ ([p.room, `${p.room}: ${verdict(p)}`])),
    ...others.map((room) => /** @type {Choice} */ ([room.name, `${room.name}: not among its rooms`])),
  ], meeting.room);
  formDialog(`Another room for ${keyOf(meeting)}`, field("Room", rooms, "The best come first."), "Change room",
    ({ room }) => attempt(board, meeting, { room }));
}

/**
 * @param {Board} board
 * @param {Meeting} meeting
 */
function lecturerDialog(board, meeting) {
  /** @type {Choice[]} */
  const choices = [["", "Nobody"], ...board.owners.lecturer.map((lecturer) => lecturer.name)];
  const now = meeting.lecturers ?? [];
  const lists = [...now, ""].map((name, i) => field(i ? "Together with" : "Lecturer", select(`l${i}`, choices, name)));
  formDialog(`Who teaches ${keyOf(meeting)}`, lists, "Change lecturer",
    (values) => attempt(board, meeting, { lecturers: distinct(Object.values(values)) }));
}

/**
 * @param {Board} board
 * @param {Meeting} meeting
 */
function timeDialog(board, meeting) {
  const { at } = meeting;
  /** @type {(name: "start" | "end") => HTMLElement} */
  const time = (name) => input(name, { type: "time", required: "", value: at && clock(at[name] % 1440) });
  formDialog(`An exact time for ${keyOf(meeting)}`, [
    dayBoxes("Days", at?.days),
    row(field("From", time("start")), field("Until", time("end"))),
    field("Weeks", input("weeks", { value: at?.weeks }), "Such as 1-5,7-12 or odd. Empty is every week."),
  ], "Change time", (v) => attempt(board, meeting, {
    to: { days: tickedDays(v), start: minutesOf(v.start), end: minutesOf(v.end) || 1440, weeks: v.weeks },
  }));
}

/**
 * @param {Scene} scene
 * @param {Meeting} meeting
 */
function swapDialog({ board, shown }, meeting) {
  const others = shown.filter((m) => m.at && m.class !== meeting.class);
  if (others.length === 0) throw new Error("This view has no other meeting to swap with.");
  const list = select("other", others.map((m, i) => [i, `${keyOf(m)}: ${m.where}`]));
  formDialog(`Swap ${keyOf(meeting)}`, field("Exchange its time and room with", list), "Swap",
    ({ other }) => attempt(board, meeting, { swap: nameOnly(others[Number(other)]) }));
}

/**
 * @param {Scene} scene
 * @param {Meeting} meeting
 * @returns {HTMLElement}
 */
export function meetingPanel(scene, meeting) {
  const { board } = scene;
  const { at } = meeting;
  /** @type {(name: string, value: Content) => Content} */
  const fact = (name, value) => value && [el("dt", {}, name), el("dd", {}, value)];
  const edits = canEdit(board) && el("div.buttons", {},
    action(at ? "Move" : "Place", () => pickUp(scene, meeting, true), PRIMARY),
    at && !meeting.noRoom && action("Room…", () => roomDialog(board, meeting, at)),
    action("Lecturer…", () => lecturerDialog(board, meeting)),
    action("Exact time…", () => timeDialog(board, meeting)),
    at && action("Swap…", () => swapDialog(scene, meeting)),
    (at || meeting.pinned) && action(meeting.pinned ? "Unpin" : "Pin",
      () => attempt(board, meeting, { pin: !meeting.pinned }), { "data-key": "pin" }),
    at && action("Unplace", () => store("edit", { ...editOf(board, meeting, { unplace: true }), accept: true })));
  return el("section.card.box.panel", {},
    el("a.close", { href: addressWith({ meeting: "" }), "aria-label": "Close the details" }, "×"),
    el("h3", {}, keyOf(meeting)),
    el("p.muted", {}, distinct([meeting.title, meeting.type]).join(" · ")),
    el("dl", {},
      fact("Time", [at ? slotText(at) : "Not placed", meeting.pinned && [" ", el("span.tag", {}, "Pinned")]]),
      fact("Dates", shortDates(meeting.dates)),
      fact("Room", meeting.room && weekLink("room", meeting.room)),
      fact("Lecturer", meeting.lecturers && weekLinks("lecturer", meeting.lecturers)),
      fact("Groups", meeting.groups && weekLinks("group", meeting.groups)),
      fact("Students", meeting.students ? String(meeting.students) : "")),
    edits,
    meeting.checks.length > 0 && checkList(board, meeting.checks.slice(0, 8)));
}

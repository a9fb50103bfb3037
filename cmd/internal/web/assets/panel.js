// All about one meeting, and the edits that need no dragging.

import { button, el, keyOf } from "/shared/dom.js";
import { clock } from "/shared/grid.js";
import { t } from "/shared/words.js";
import { ask, Failure } from "./api.js";
import { nameOnly, weekLink, weekLinks } from "./blocks.js";
import { pickUp, verdict } from "./carry.js";
import { checkList } from "./checks.js";
import { addressWith, canEdit } from "./session.js";
import { classList } from "./students.js";
import {
  action, bullets, dayBoxes, dialog, failureNotice, field, fill, formDialog, input, PRIMARY, row, select, store,
  tickedDays, timeInput,
} from "./ui.js";
import { distinct, eachDay, minutesOf, shortDates, signed, slotText, whereText } from "./words.js";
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
    bullets([...lines.slice(0, most), ...(lines.length > most ? [t("and {number} more", lines.length - most)] : [])])];
  return [
    part(t("It would break"), c.breaks),
    part(t("The term's data would change, to"), c.revisions),
    part(t("It would bring"), c.adds, 2),
    part(t("It would end"), c.mends, 2),
    el("p", {}, c.cost ? t("Soft cost {cost}.", signed(c.cost)) : t("The soft cost stays the same.")),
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
  dialog(c.breaks ? t("{section} does not fit like that", keyOf(meeting)) : t("This changes the term's data"),
    (close) => {
    const fault = el("div", { role: "alert" });
    /** @type {(work: () => Promise<void>) => () => Promise<void>} */
    const closing = (work) => () => work().then(close, (error) => fill(fault, failureNotice(error)));
    /** @type {(more: object) => () => Promise<void>} */
    const accepting = (more) => closing(() => store("edit", { ...request, accept: true, ...more }));
    return [consequenceList(c), fault, el("div.buttons", {},
      c.breaks && !change.unplace && action(t("Put it here and repair the rest"), accepting({ repair: true }), PRIMARY),
      swaps.map((swap) =>
        action(t("Swap with {section}", keyOf(swap)), closing(() => attempt(board, meeting, { swap })))),
      action(c.breaks ? t("Do it anyway") : t("Go ahead"), accepting({}), c.breaks ? {} : PRIMARY),
      button(t("Cancel"), close))];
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
    ...others.map((room) => /** @type {Choice} */ ([room.name, t("{room}: not among its rooms", room.name)])),
  ], meeting.room);
  formDialog(t("Another room for {section}", keyOf(meeting)), field(t("Room"), rooms, t("The best come first.")),
    t("Change room"),
    ({ room }) => attempt(board, meeting, { room }));
}

/**
 * @param {Board} board
 * @param {Meeting} meeting
 */
function lecturerDialog(board, meeting) {
  /** @type {Choice[]} */
  const choices = [["", t("Nobody")], ...board.owners.lecturer.map((lecturer) => lecturer.name)];
  const now = meeting.lecturers ?? [];
  const lists =
    [...now, ""].map((name, i) => field(i ? t("Together with") : t("Lecturer"), select(`l${i}`, choices, name)));
  formDialog(t("Who teaches {section}", keyOf(meeting)), lists, t("Change lecturer"),
    (values) => attempt(board, meeting, { lecturers: distinct(Object.values(values)) }));
}

/**
 * @param {Board} board
 * @param {Meeting} meeting
 */
function timeDialog(board, meeting) {
  const { at } = meeting;
  /** @type {(name: "start" | "end") => HTMLElement} */
  const time = (name) => timeInput(name, at ? clock(at[name] % 1440) : "", true);
  formDialog(t("An exact time for {section}", keyOf(meeting)), [
    dayBoxes(t("Days"), at?.days),
    row(field(t("From"), time("start")), field(t("Until"), time("end"))),
    field(t("Weeks"), input("weeks", { value: at?.weeks }), t("Such as 1-5,7-12 or odd. Empty is every week.")),
  ], t("Change time"), (v) => attempt(board, meeting, {
    to: { days: tickedDays(v), start: minutesOf(v.start), end: minutesOf(v.end) || 1440, weeks: v.weeks },
  }));
}

/**
 * @param {Scene} scene
 * @param {Meeting} meeting
 */
function swapDialog({ board, shown }, meeting) {
  const others = shown.filter((m) => m.at && m.class !== meeting.class);
  if (others.length === 0) throw new Error(t("This view has no other meeting to swap with."));
  const list = select("other", others.map((m, i) => [i, `${keyOf(m)}: ${whereText(m)}`]));
  formDialog(t("Swap {section}", keyOf(meeting)), field(t("Exchange its time and room with"), list), t("Swap"),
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
    action(at ? t("Move") : t("Place"), () => pickUp(scene, meeting, true), PRIMARY),
    at && !meeting.noRoom && action(t("Room…"), () => roomDialog(board, meeting, at)),
    action(t("Lecturer…"), () => lecturerDialog(board, meeting)),
    action(t("Exact time…"), () => timeDialog(board, meeting)),
    at && action(t("Swap…"), () => swapDialog(scene, meeting)),
    (at || meeting.pinned) && action(meeting.pinned ? t("Unpin") : t("Pin"),
      () => attempt(board, meeting, { pin: !meeting.pinned }), { "data-key": "pin" }),
    at && action(t("Unplace"), () => store("edit", { ...editOf(board, meeting, { unplace: true }), accept: true })));
  return el("section.card.box.panel", {},
    el("a.close", { href: addressWith({ meeting: "" }), "aria-label": t("Close the details") }, "×"),
    el("h3", {}, keyOf(meeting)),
    el("p.muted", {}, distinct([meeting.title, meeting.type]).join(" · ")),
    el("dl", {},
      fact(t("Time"), [at ? slotText(at) : t("Not placed"), meeting.pinned && [" ", el("span.tag", {}, t("Pinned"))]]),
      fact(t("Dates"), shortDates(meeting.dates)),
      fact(t("Room"), meeting.room && weekLink("room", meeting.room)),
      fact(t("Lecturer"), meeting.lecturers && weekLinks("lecturer", meeting.lecturers)),
      fact(t("Groups"), meeting.groups && weekLinks("group", meeting.groups)),
      fact(t("Students"), meeting.students ? String(meeting.students) : "")),
    edits,
    classList(board, meeting),
    meeting.checks.length > 0 && checkList(board, meeting.checks.slice(0, 8)));
}

// The timetable page: a week, a day or a list, with what is beside it.

import { count, drawSome, el, joined, keyOf, matcher, searchable } from "/shared/dom.js";
import { sidewaysHint } from "/shared/grid.js";
import { t } from "/shared/words.js";
import { ask } from "./api.js";
import {
  blockLines, dayColumns, daysIn, idOf, LEVELS, meetingAddress, meetingGrid, meetingsOf, weekLinks,
} from "./blocks.js";
import { makeMovable } from "./carry.js";
import { checkList } from "./checks.js";
import { draftBar } from "./draft.js";
import { meetingPanel } from "./panel.js";
import { address, addressWith, canEdit, here, loadBoard } from "./session.js";
import { studentChoices } from "./students.js";
import { box, field, fill, input, listTable, on, pageHead, pills, row, setting } from "./ui.js";
import {
  dateText, dayName, detailText, distinct, eachDay, shortDates, slotText, titled, useLabelsOf, WEEKDAYS, whereText,
} from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Column } from "./blocks.js" */
/** @import { Board, Check, Meeting, View } from "./session.js" */
/** @import { Choice } from "./ui.js" */

export const KINDS = ["group", "room", "lecturer", "course", "student"];

/** @typedef {{board: Board, kind: string, name: string, week: number, columns: Column[], shown: Meeting[]}} Scene */

/**
 * @param {Board} board
 * @returns {Scene}
 */
function sceneOf(board) {
  const asked = here();
  const kind = asked.kind ?? KINDS.find((k) => board.owners[k].length) ?? "list";
  const week = Math.min(Number(asked.week) || 0, board.mondays.length);
  const days = board.meetings.reduce((all, m) => all | (week ? daysIn(m, week) : 0), board.frame.days);
  if (kind === "list") return { board, kind, week, name: t("All meetings"), columns: [], shown: board.meetings };
  if (kind === "day") {
    const day = WEEKDAYS.includes(asked.name) ? WEEKDAYS.indexOf(asked.name) : eachDay(days)[0];
    const shown = board.meetings.filter((m) => daysIn(m, week) & (1 << day));
    const rooms = [...board.owners.room.map((room) => room.name), ...(shown.some((m) => !m.room) ? [""] : [])];
    const columns = rooms.map((room) => ({ title: room || t("No room"), day, room }));
    return { board, kind, week, name: WEEKDAYS[day], columns, shown };
  }
  const owners = KINDS.includes(kind) ? board.owners[kind] : [];
  const name = asked.name ?? owners.toSorted((a, b) => (b.meetings?.length ?? 0) - (a.meetings?.length ?? 0))[0]?.name;
  if (!owners.some((owner) => owner.name === name)) {
    throw new Error(t("{term} has no {kind} {name}.", board.term, t(kind), name ?? ""));
  }
  return { board, kind, week, name, columns: dayColumns(days), shown: meetingsOf(board, kind, name) };
}

/** @returns {Promise<View>} */
export async function timetableView() {
  const board = await loadBoard();
  useLabelsOf(board);
  const scene = sceneOf(board);
  const chosen = board.meetings.find((m) => idOf(m) === here().meeting);
  if (canEdit(board)) ask("prepare", { term: board.term }).catch(() => {}); // picking up will report it
  const owner = board.owners[scene.kind]?.find((o) => o.name === scene.name);
  const about = joined([owner && titled(scene.kind), detailText(scene.kind, owner),
    count(scene.shown.length, "meeting")], " · ");
  const title = scene.kind === "day" ? dayName(WEEKDAYS.indexOf(scene.name)) : scene.name;
  const body = scene.kind === "list" ? meetingList(scene) : sceneGrid(scene, chosen);
  const choices = scene.kind === "student" && !chosen && (await studentChoices(board, scene.name));
  const side = el("aside.side", { "aria-label": t("Details") },
    el("div", { id: "carrying" }), chosen && meetingPanel(scene, chosen), choices, tray(scene),
    !chosen && sceneChecks(scene));
  return {
    title,
    live: true,
    content: [
      draftBar(board),
      el("div.scene-head", {}, pageHead(title, about), chooser(scene)),
      scene.kind === "list" ? body : el("div.scene", {}, el("div", {}, body), side),
    ],
  };
}

/**
 * @param {Scene} scene
 * @returns {HTMLElement}
 */
function chooser({ board, kind, name }) {
  const kinds = [...KINDS.filter((k) => board.owners[k].length), "day", "list"];
  const days = eachDay(board.frame.days).map((day) => /** @type {Choice} */ ([WEEKDAYS[day], dayName(day)]));
  const names = kind === "day" ? days : board.owners[kind]?.map((o) => o.name);
  /** @type {Choice[]} */
  const weeks = board.mondays.map((day, i) =>
    [i + 1, t("Week {number}", i + 1) + (day && `, ${dateText(day, false)}`)]);
  return el("div.chooser", {},
    pills(t("Views"), kinds.map((k) => [titled(k), addressWith({ kind: k, name: "", meeting: "" }), k === kind])),
    names && setting(titled(kind), "name", names, name, { kind, meeting: "" }),
    weeks.length > 0 && setting(t("Week"), "week", [["", t("Every week")], ...weeks]));
}

/**
 * @param {Scene} scene
 * @param {Meeting[]} together
 * @param {string} key tells it from the meeting's blocks on other days
 * @returns {HTMLElement}
 */
function meetingBlock(scene, together, key) {
  const [meeting] = together;
  const id = idOf(meeting);
  const block = el("a.block", {
    href: addressWith({ kind: scene.kind, name: scene.name, meeting: id }),
    title: `${keyOf(meeting)} ${meeting.title ?? ""}\n${whereText(meeting)}`,
    draggable: "false", "data-meeting": id, "data-key": `${id} ${key}`,
  }, blockLines(together, scene.kind));
  block.classList.toggle("bad", Boolean(meeting.at) && together.some((m) => m.checks.some((c) => c.level === "hard")));
  block.classList.toggle("chosen", together.some((m) => idOf(m) === here().meeting));
  if (canEdit(scene.board)) makeMovable(block, scene, meeting);
  return block;
}

/**
 * @param {Scene} scene
 * @param {Meeting | undefined} chosen
 * @returns {Content}
 */
function sceneGrid(scene, chosen) {
  const week = meetingGrid(scene.columns, scene.shown, scene.board.frame, scene.week,
    (together, column) =>
      meetingBlock(scene, together, String(eachDay(together[0].at?.days ?? 0).indexOf(column.day))));
  week.classList.toggle("by-room", scene.kind === "day");
  if (chosen) requestAnimationFrame(() => week.querySelector(".chosen")?.scrollIntoView({ block: "nearest" }));
  const signs = Object.entries(LEVELS).filter(([level]) => scene.board.checks.some((c) => c.level === level))
    .map(([level, [sign, text]]) => el("span", {}, el("span", { class: `mark ${level}` }, sign), text));
  return [
    sidewaysHint(week),
    week,
    el("p.signs.muted", {}, signs, scene.shown.some((m) => m.pinned) && el("span", {}, "⚲ ", t("Pinned")),
      canEdit(scene.board) && el("span.keys", {}, t("Drag a meeting to move it, or press Space on it."))),
  ];
}

/**
 * @param {Scene} scene
 * @returns {Content}
 */
function tray(scene) {
  const waiting = scene.board.meetings.filter((m) => !m.at && !m.optional);
  const own = scene.shown.filter((m) => !m.at);
  const all = [...new Set([...own, ...waiting])];
  if (all.length === 0) return null;
  const list = el("ul.tray");
  const more = drawSome(list, all, (m) => el("li", {}, meetingBlock(scene, [m], "0")));
  return box(t("Not placed ({number})", all.length), list, more);
}

/**
 * @param {Scene} scene
 * @returns {Content}
 */
function sceneChecks({ board, kind, shown }) {
  const most = 6;
  // A clash with a class that a student does not attend is their classmates' alone.
  const isOthers = (/** @type {Check} */ c) =>
    kind === "student" && c.about?.[0] === "student" && c.meetings?.some((i) => !shown.includes(board.meetings[i]));
  const own = new Set(shown.flatMap((m) => m.checks).filter((c) => !isOthers(c)));
  const checks = board.version ? board.checks.filter((c) => own.has(c) && c.rule !== "unassigned") : [];
  return box(t("Checks in this view"),
    checks.length ? checkList(board, checks.slice(0, most)) : el("p.muted", {}, t("Nothing to report.")),
    el("p", {}, el("a", { href: address("checks", { version: here().version }) },
      checks.length > most ? t("{number} more; see all checks", checks.length - most) : t("See all checks"))));
}

/** @type {(meeting: Meeting) => string} */
const textOf = (m) => searchable([keyOf(m), m.title ?? "", m.room, ...(m.lecturers ?? []), ...(m.groups ?? [])]);

/**
 * @param {Meeting[]} meetings
 * @returns {Content}
 */
function meetingTable(meetings) {
  return listTable(t("Meetings"), [t("Section"), t("Title"), t("Time"), t("Room"), t("Lecturer")], meetings, (m) => [
    el("a.nowrap", { href: meetingAddress(m) }, keyOf(m)),
    distinct([m.title, m.type]).join(" · "),
    [
      m.at ? el("span.nowrap", {}, slotText(m.at)) : el("span.tag", {}, t("Not placed")),
      m.at && m.checks.some((c) => c.level === "hard") && [" ", el("span.tag.bad", {}, t("Breaks a rule"))],
      m.dates && el("small", {}, shortDates(m.dates)),
    ],
    weekLinks("room", [m.room]),
    weekLinks("lecturer", m.lecturers),
  ]);
}

/**
 * @param {Scene} scene
 * @returns {Content}
 */
function meetingList({ shown, week }) {
  const held = shown.filter((m) => !week || daysIn(m, week));
  const results = el("div");
  const filter = input("text", { type: "search", value: here().text });
  const narrow = () => {
    const matches = matcher(filter.value);
    fill(results, meetingTable(filter.value ? held.filter((m) => matches(textOf(m))) : held));
  };
  narrow();
  on(filter, "input", () => history.replaceState(null, "", addressWith({ text: filter.value })));
  return [row(field(t("Narrow the list"), on(filter, "input", narrow))), results];
}

/** @returns {Promise<View>} */
export async function searchView() {
  const board = await loadBoard();
  useLabelsOf(board);
  const { text = "", version } = here();
  const matches = matcher(text);
  const meetings = board.meetings.filter((m) => matches(textOf(m)));
  const owners = KINDS.flatMap((kind) => board.owners[kind]
    .filter((owner) => matches(searchable([owner.name, owner.detail ?? ""]))).slice(0, 10)
    .map((owner) => el("li", {}, el("a.card", { href: address("timetable", { kind, name: owner.name, version }) },
      owner.name, el("small", {}, joined([titled(kind), detailText(kind, owner)], " · "))))));
  const found = owners.length + meetings.length > 0;
  return {
    title: t("Search"),
    live: true,
    content: [
      pageHead(t("Search: {text}", text),
        found ? count(meetings.length, "meeting") : t("Nothing found. Try part of a name.")),
      owners.length > 0 && el("ul.directory", {}, owners),
      meetings.length > 0 && [el("h3", {}, t("Meetings")), meetingTable(meetings)],
    ],
  };
}

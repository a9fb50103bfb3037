// Two versions on one week.

import { el, keyOf } from "/shared/dom.js";
import { sidewaysHint } from "/shared/grid.js";
import { t } from "/shared/words.js";
import { ask } from "./api.js";
import { blockLines, dayColumns, meetingGrid, meetingsOf } from "./blocks.js";
import { chosenPair } from "./history.js";
import { address, here, loadBoard, session } from "./session.js";
import { studentDifferences } from "./students.js";
import { KINDS } from "./timetable.js";
import { action, download, listTable, pageHead, row, setting } from "./ui.js";
import { distinct, respelt, titled, useLabelsOf, whereText } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Board, Meeting, View } from "./session.js" */
/** @import { StudentDifference } from "./students.js" */

/** @typedef {{course: string, section: string, status: string, before: string[], after: string[]}} Difference */

/**
 * @param {string} name
 * @returns {Promise<Board>}
 */
function boardNamed(name) {
  const at = name.lastIndexOf("@");
  const term = session.terms.find((other) => other.name === name.slice(0, at));
  if (!term) throw new Error(t("There is no term named {term}.", name.slice(0, at)));
  return loadBoard(term, Number(name.slice(at + 1)));
}

/**
 * @param {Board} board
 * @param {Board} other
 * @returns {Set<Meeting>} its meetings that the other does not have in the same place
 */
function onlyIn(board, other) {
  const signature = (/** @type {Meeting} */ m) => JSON.stringify([m.course, m.section, m.where]);
  const theirs = new Set(other.meetings.map(signature));
  return new Set(board.meetings.filter((m) => m.at && !theirs.has(signature(m))));
}

/**
 * @param {Difference[]} differences
 * @returns {Content}
 */
function differenceTable(differences) {
  /** @type {(d: Difference, i: number) => Content} */
  const cell = (d, i) => {
    const [before, after] = [d.before[i], d.after[i]].map((text) => (i === 0 ? respelt(text) : text));
    return before === after ? el("span.muted", {}, after)
      : [before && el("del", {}, before), after && el("ins", {}, before && "→ ", after)];
  };
  return listTable(t("Changed sections"), [t("Section"), t("Time"), t("Room"), t("Lecturer")], differences, (d) => [
    [el("b.nowrap", {}, keyOf(d)), d.status !== "changed" && [" ", el("span.tag", {}, titled(d.status))]],
    cell(d, 0), cell(d, 1), cell(d, 2),
  ]);
}

/** @returns {Promise<View>} */
export async function compareView() {
  const { pair, lists } = chosenPair();
  /** @type {[Board, Board, {summary: string, sections: Difference[] | null, students?: StudentDifference[]}]} */
  const [older, newer, differences] =
    await Promise.all([boardNamed(pair.old), boardNamed(pair.new), ask("differences", pair)]);
  useLabelsOf(newer);
  const [went, came] = [onlyIn(older, newer), onlyIn(newer, older)];
  /** @type {(board: Board, changed: Set<Meeting>, kind: string) => string[]} */
  const touched = (board, changed, kind) => board.owners[kind]
    .filter((owner) => owner.meetings?.some((i) => changed.has(board.meetings[i]))).map((owner) => owner.name);
  /** @type {[string, string][]} */
  const weeks = KINDS.flatMap((kind) => distinct([...touched(newer, came, kind), ...touched(older, went, kind)])
    .map((name) => /** @type {[string, string]} */ ([`${kind}:${name}`, `${titled(kind)} ${name}`])));
  if (went.size + came.size <= 40) weeks.unshift(["changes:", t("Only what changed")]);
  const [show] = weeks.find(([key]) => key === here().show) ?? weeks[0];
  const [kind, name] = [show.slice(0, show.indexOf(":")), show.slice(show.indexOf(":") + 1)];
  const was = kind === "changes" ? [...went] : meetingsOf(older, kind, name).filter((m) => went.has(m));
  const ghosts = was.map((m) => ({ ...m, isFormer: true }));
  const shown = [...ghosts, ...(kind === "changes" ? came : meetingsOf(newer, kind, name))];
  const slots = shown.flatMap((m) => m.at ?? []);
  const frame = {
    days: slots.reduce((days, slot) => days | slot.days, newer.frame.days & 31), weeks: "",
    start: Math.min(...slots.map((slot) => slot.start)), end: Math.max(...slots.map((slot) => slot.end)),
  };
  const week = slots.length > 0 && meetingGrid(dayColumns(frame.days), shown, frame, 0, (together) => {
    const side = together[0].isFormer ? "was" : together.some((m) => came.has(m)) ? "now" : "same";
    return el(`div.block.${side}`, { title: whereText(together[0]) }, side !== "same" &&
      el("span.limit", {}, side === "was" ? t("Was") : t("Now")),
      blockLines(together.map((m) => ({ ...m, checks: [], title: "", type: "" })), kind));
  });
  /** @type {(label: string, format: string) => HTMLElement} */
  const file = (label, format) =>
    action(label, () => download(`changes.${format}`, "export-diff", { ...pair, format }));
  return {
    title: t("Compare"),
    live: true,
    content: [
      pageHead(t("Compare"), t("Sections: {summary}.", differences.summary), file(t("Workbook"), "xlsx"),
        file(t("Web page"), "html"),
        file("CSV", "csv"), el("a.button", { href: address("notices", pair) }, t("Notices"))),
      row(lists, week && setting(t("On the week of"), "show", weeks, show)),
      week && [sidewaysHint(week), week],
      differences.sections?.length ? [el("h3", {}, t("What changed")), differenceTable(differences.sections)]
        : !differences.students && el("p.notice.good", {}, t("These two are the same timetable.")),
      differences.students && studentDifferences(differences.students, newer),
    ],
  };
}

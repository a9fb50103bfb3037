// A section's class list, a student's sections, and the students in a comparison.

import { count, drawSome, el, keyOf } from "/shared/dom.js";
import { t } from "/shared/words.js";
import { ask } from "./api.js";
import { weekLink } from "./blocks.js";
import { address, canEdit } from "./session.js";
import { action, box, field, formDialog, listTable, select, store, tickBox } from "./ui.js";
import { slotText } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Board, Meeting } from "./session.js" */
/** @import { Choice } from "./ui.js" */

/** @typedef {{section: string, attends: boolean, enrolled: number, limit: number | null}} SectionChoice */
/** @typedef {{course: string, lacking: boolean, sections: SectionChoice[]}} CourseChoice */
/** @typedef {{student: string, course: string, left: string[], joined: string[]}} StudentDifference */

/**
 * @param {Board} board
 * @param {Meeting} meeting
 * @returns {Content}
 */
export function classList(board, meeting) {
  const index = board.meetings.indexOf(meeting);
  const students = board.owners.student.filter((student) => student.meetings?.includes(index));
  const list = el("ul.bullets");
  const more = drawSome(list, students, (student) => el("li", {}, weekLink("student", student.name)));
  return students.length > 0 && el("details.class-list", {},
    el("summary", {}, t("Class list"), ` (${count(students.length, "student")})`), list, more);
}

/**
 * @param {Board} board
 * @param {string} student
 * @param {CourseChoice} choice
 */
function enrolDialog(board, student, { course, sections }) {
  if (board.draft?.steps?.length) throw new Error(t("Save or discard the draft first, as this stores a version."));
  const others = sections.filter((s) => !s.attends).map(({ section, enrolled, limit }) => {
    const key = keyOf({ course, section });
    const times = board.meetings.flatMap((m) => (keyOf(m) === key && m.at ? slotText(m.at) : [])).join("; ");
    const size = count(enrolled, "student");
    const about = [times || t("Not placed"), limit === null ? size : t("{students}, limit {limit}", size, limit)];
    return /** @type {Choice} */ ([key, `${key}: ${about.join(" · ")}`]);
  });
  formDialog(t("Another section for {student}", student), [
    field(t("Section"), select("section", others), t("The sections that must go with it are chosen too.")),
    tickBox("force", t("Even if that breaks a rule")),
  ], t("Save version"), ({ section, force }) =>
    store("enrol", { version: `${board.term}@${board.version}`, student, section, force: Boolean(force) }));
}

/**
 * @param {Board} board
 * @param {string} student
 * @returns {Promise<Content>} the courses in which they could have another section
 */
export async function studentChoices(board, student) {
  if (!board.version) return null;
  /** @type {CourseChoice[]} */
  const choices = await ask("student-choices", { version: `${board.term}@${board.version}`, student });
  return choices.length > 0 && box(t("Sections"), choices.map((choice) => {
    const { course, sections } = choice;
    const own = sections.filter((s) => s.attends).map(({ section }) => keyOf({ course, section }));
    const label = t("Change the section of {course}", course);
    return el("div.row.spread", {},
      el("p", {}, own.join("; ") || course, choice.lacking && [" ", el("span.tag.bad", {}, t("Lacks a section"))]),
      canEdit(board) && own.length < sections.length &&
        action(t("Change…"), () => enrolDialog(board, student, choice), { "data-key": label, title: label }));
  }));
}

/**
 * @param {StudentDifference[]} differences
 * @param {Board} newer
 * @returns {Content}
 */
export function studentDifferences(differences, { term, version, owners }) {
  const known = new Set(owners.student.map((student) => student.name));
  const headings = [t("Student"), t("Course"), t("Before"), t("After")];
  return [el("h3", {}, t("Changes by student")), listTable(t("Changes by student"), headings, differences, (d) => [
    known.has(d.student)
      ? el("a", { href: address("timetable", { term, version, kind: "student", name: d.student }) }, d.student)
      : d.student,
    d.course, d.left.length > 0 && el("del", {}, d.left.join("; ")),
    d.joined.length > 0 && el("ins", {}, d.joined.join("; ")),
  ])];
}

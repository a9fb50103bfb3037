// The changes that come up in mid-term, each one short form.

import { el, keyOf } from "/shared/dom.js";
import { t } from "/shared/words.js";
import { address, currentTerm } from "./session.js";
import { namesIn, sheetOf } from "./sheets.js";
import { dayBoxes, field, formDialog, input, on, row, select, store, tickBox, tickedDays, timeInput } from "./ui.js";
import { minutesOf, titled } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Book } from "./sheets.js" */
/** @import { Choice } from "./ui.js" */

/**
 * Stores a change of the term's data, and goes on to adapt the timetable if there is one.
 * @param {string} name
 * @param {object} request
 */
function amend(name, request) {
  const term = currentTerm();
  return store(name, { term: term.name, ...request }, term.versions ? address("solve") : undefined);
}

/** @type {(book: Book) => {course: string, section: string}[]} */
const sectionsIn = (book) => sheetOf(book, "courses").Rows.map(([course, section]) => ({ course, section }));

/** @type {(book: Book) => Choice[]} */
const sectionChoices = (book) => sectionsIn(book).map((section, i) => [i, keyOf(section)]);

/**
 * @param {Book} book
 * @param {string} kind
 * @param {string} title
 */
function blockDialog(book, kind, title) {
  const { firstDay, lastDay } = currentTerm();
  const day = { type: "date", min: firstDay, max: lastDay };
  formDialog(title, [
    field(titled(kind), select("name", namesIn(book, `${kind}s`))),
    row(field(t("First day"), input("first", day)), field(t("Last day"), input("last", day))),
    el("details", {}, el("summary", {}, t("Only on some days or hours")), dayBoxes(t("Days")),
      row(field(t("From"), timeInput("start")), field(t("Until"), timeInput("end")))),
    el("p.muted", {}, t("What is left empty has no limit.")),
    tickBox("lift", t("Make it available again instead")),
  ], t("Save"), (v) => amend("block", {
    kind, name: v.name, first: v.first, last: v.last, lift: Boolean(v.lift),
    days: tickedDays(v), start: minutesOf(v.start), end: minutesOf(v.end),
  }));
}

/** @type {(book: Book, ...first: Choice[]) => HTMLElement} */
const lecturerList = (book, ...first) => select("lecturer", [...first, ...namesIn(book, "lecturers")]);

/** @param {Book} book */
function addSectionDialog(book) {
  const sections = sectionsIn(book);
  const like = select("like", sectionChoices(book));
  const course = input("course", { required: "", value: sections[0].course });
  on(like, "change", () => {
    course.value = sections[like.selectedIndex].course;
  });
  formDialog(t("Add a section"), [
    field(t("Like"), like, t("It needs the same meetings and rooms as this one.")),
    row(field(t("Course"), course), field(t("Section"), input("section", { required: "" })),
      field(t("Students"), input("students", { type: "number", min: 0 }))),
    row(field(t("Lecturer"),
      lecturerList(book, ["", t("The same")], ["any", t("Whoever is free")], ["none", t("Nobody yet")])),
      field(t("Group"), select("group", [["none", t("No group")], ["", t("The same")], ...namesIn(book, "groups")]))),
  ], t("Add the section"), (v) => amend("section-add", {
    section: { course: v.course, section: v.section }, model: sections[Number(v.like)],
    students: v.students ? Number(v.students) : null, lecturer: v.lecturer, group: v.group,
  }));
}

/** @param {Book} book */
function setSectionDialog(book) {
  formDialog(t("Change a section"), [
    field(t("Section"), select("section", sectionChoices(book))),
    row(field(t("Lecturer"),
      lecturerList(book, ["", t("As it is")], ["any", t("Whoever is free")], ["none", t("Nobody yet")])),
      field(t("Students"), input("students", { type: "number", min: 0 })),
      field(t("Limit"), input("limit", { type: "number", min: 0 }))),
  ], t("Change the section"), ({ section, lecturer, ...numbers }) => {
    if (!numbers.students && !numbers.limit && !lecturer) {
      throw new Error(t("Choose a lecturer, or give the number of students or the limit."));
    }
    const [students, limit] = [numbers.students, numbers.limit].map((n) => (n ? Number(n) : null));
    return amend("section-set", { section: sectionsIn(book)[Number(section)], students, limit, lecturer });
  });
}

/** @param {Book} book */
function cancelSectionDialog(book) {
  formDialog(t("Cancel a section"), field(t("Section"), select("section", sectionChoices(book))),
    t("Cancel the section"),
    (v) => amend("section-cancel", { section: sectionsIn(book)[Number(v.section)] }));
}

/** @param {Book} book */
function reassignDialog(book) {
  formDialog(t("Reassign a lecturer's sections"), row(
    field(t("From"), lecturerList(book)),
    field(t("To"), select("to", [["", t("Whoever is free")], ...namesIn(book, "lecturers")])),
  ), t("Reassign"), ({ lecturer, to }) => amend("reassign", { lecturer, to }));
}

/**
 * @param {Book} book
 * @returns {Content}
 */
export function changeForms(book) {
  /** @type {[title: string, about: string, open: (title: string) => void][]} */
  const changes = [
    [t("Close a room"), t("For good, for some weeks or for an afternoon."),
      (title) => blockDialog(book, "room", title)],
    [t("A lecturer is away"), t("For some dates, days or hours."), (title) => blockDialog(book, "lecturer", title)],
    [t("Reassign a lecturer's sections"), t("To someone else, or to whoever is free."), () => reassignDialog(book)],
    [t("Add a section"), t("Modelled on one that the term has."), () => addSectionDialog(book)],
    [t("Change a section"), t("Its lecturer, its number of students or its limit."), () => setSectionDialog(book)],
    [t("Cancel a section"), t("Its rooms and lecturer become free."), () => cancelSectionDialog(book)],
  ];
  return el("ul.cards.thirds", {}, changes.map(([title, about, open]) => el("li", {},
    on(el("button.card.choice", { type: "button" }, el("b", {}, title), el("span.muted", {}, about)), "click", () =>
      open(title)))));
}

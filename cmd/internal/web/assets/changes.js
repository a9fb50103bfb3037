// The changes that come up in mid-term, each one short form.

import { capitalised, el, keyOf } from "/shared/dom.js";
import { address, currentTerm } from "./session.js";
import { namesIn, sheetOf } from "./sheets.js";
import { dayBoxes, field, formDialog, input, on, row, select, store, tickBox, tickedDays } from "./ui.js";
import { minutesOf } from "./words.js";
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
 * @param {string} label
 */
function blockDialog(book, kind, title, label) {
  const { firstDay, lastDay } = currentTerm();
  const day = { type: "date", min: firstDay, max: lastDay };
  formDialog(title, [
    field(capitalised(kind), select("name", namesIn(book, `${kind}s`))),
    row(field("First day", input("first", day)), field("Last day", input("last", day))),
    el("details", {}, el("summary", {}, "Only on some days or hours"), dayBoxes("Days"),
      row(field("From", input("start", { type: "time" })), field("Until", input("end", { type: "time" })))),
    el("p.muted", {}, "What is left empty has no limit."),
    tickBox("lift", "Make it available again instead"),
  ], label, (v) => amend("block", {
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
  formDialog("Add a section", [
    field("Like", like, "It needs the same meetings and rooms as this one."),
    row(field("Course", course), field("Section", input("section", { required: "" })),
      field("Students", input("students", { type: "number", min: 0 }))),
    row(field("Lecturer", lecturerList(book, ["", "The same"], ["any", "Whoever is free"], ["none", "Nobody yet"])),
      field("Group", select("group", [["none", "None"], ["", "The same"], ...namesIn(book, "groups")]))),
  ], "Add the section", (v) => amend("section-add", {
    section: { course: v.course, section: v.section }, model: sections[Number(v.like)],
    students: v.students ? Number(v.students) : null, lecturer: v.lecturer, group: v.group,
  }));
}

/** @param {Book} book */
function setSectionDialog(book) {
  formDialog("Change a section", [
    field("Section", select("section", sectionChoices(book))),
    row(field("Lecturer", lecturerList(book, ["", "As it is"], ["any", "Whoever is free"], ["none", "Nobody yet"])),
      field("Students", input("students", { type: "number", min: 0 }))),
  ], "Change the section", (v) => {
    if (!v.students && !v.lecturer) throw new Error("Choose a lecturer, or give the number of students.");
    const students = v.students ? Number(v.students) : null;
    return amend("section-set", { section: sectionsIn(book)[Number(v.section)], students, lecturer: v.lecturer });
  });
}

/** @param {Book} book */
function cancelSectionDialog(book) {
  formDialog("Cancel a section", field("Section", select("section", sectionChoices(book))), "Cancel the section",
    (v) => amend("section-cancel", { section: sectionsIn(book)[Number(v.section)] }));
}

/** @param {Book} book */
function reassignDialog(book) {
  formDialog("Reassign a lecturer's sections", row(
    field("From", lecturerList(book)),
    field("To", select("to", [["", "Whoever is free"], ...namesIn(book, "lecturers")])),
  ), "Reassign", ({ lecturer, to }) => amend("reassign", { lecturer, to }));
}

/**
 * @param {Book} book
 * @returns {Content}
 */
export function changeForms(book) {
  /** @type {[title: string, about: string, open: (title: string) => void][]} */
  const changes = [
    ["Close a room", "For good, for some weeks or for an afternoon.", (t) => blockDialog(book, "room", t, "Save")],
    ["A lecturer is away", "For some dates, days or hours.", (t) => blockDialog(book, "lecturer", t, "Save")],
    ["Reassign a lecturer's sections", "To someone else, or to whoever is free.", () => reassignDialog(book)],
    ["Add a section", "Modelled on one that the term has.", () => addSectionDialog(book)],
    ["Change a section", "Its lecturer, or its number of students.", () => setSectionDialog(book)],
    ["Cancel a section", "Its rooms and lecturer become free.", () => cancelSectionDialog(book)],
  ];
  return el("ul.cards.thirds", {}, changes.map(([title, about, open]) => el("li", {},
    on(el("button.card.choice", { type: "button" }, el("b", {}, title), el("span.muted", {}, about)), "click", () =>
      open(title)))));
}

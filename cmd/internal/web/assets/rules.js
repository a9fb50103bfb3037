// Rules as sentences. A rule that has none here is shown in the scorer's own words.

import { capitalised, el } from "/shared/dom.js";
import { session } from "./session.js";
import { cellsOf, loadBook, named, saveSheet, sheetOf } from "./sheets.js";
import { action, box, field, fill, formDialog, input, on, PRIMARY, row, select } from "./ui.js";
import { distinct } from "./words.js";
/** @import { Attributes, Content } from "/shared/dom.js" */
/** @import { Book, RuleInfo } from "./sheets.js" */
/** @import { Choice, Values } from "./ui.js" */

/** What each rule asks, with N for its value. @type {Record<string, string>} */
const SENTENCES = {
  "room-clash": "A room holds one class at a time",
  "lecturer-clash": "A lecturer teaches one class at a time",
  "group-clash": "A group attends one class at a time",
  "section-clash": "A section's own meetings do not overlap",
  "student-clash": "A student's courses do not overlap",
  unavailable: "Nobody and nothing is used while unavailable",
  unassigned: "Every meeting has a time, a room and a lecturer",
  "not-allowed": "Meetings keep to the times, rooms and lecturers that they are offered",
  pinned: "Pinned meetings stay where they are",
  "room-type": "A class has the type of room that it needs",
  "room-capacity": "Every student has a seat",
  "room-gaps": "Rooms do not stand idle between classes",
  "room-stability": "A section keeps to [N rooms|one room]",
  "unusual-room": "A class stays in its usual rooms",
  "room-fit": "A class leaves at most N% of the seats empty",
  "lecturer-profile": "Lecturers teach what they are qualified in",
  "time-preference": "Preferred times are used, and unwelcome ones avoided",
  "group-gaps": "Students have no idle periods between classes",
  "lecturer-gaps": "Lecturers have no idle periods between classes",
  "lecturer-load": "A lecturer teaches at most [N hours|their agreed hours] a week",
  "daily-hours": "A day has at most [N hours|the agreed hours] of classes",
  "teaching-days": "A week has classes on at most [N days|the agreed days]",
  "isolated-meeting": "No class stands alone in the day",
  break: "Each day has a break of N minutes",
  "even-load": "Lecturers with one profile have even loads[, to within N hours|]",
  "max-run": "Classes run for at most N hours without a pause",
  "min-daily-hours": "A day with classes has at least N hours",
  "min-load": "A lecturer teaches at least [N hours|their agreed least] a week",
  travel: "There is time to get to the next room",
  "weekly-hours": "A section gets [N hours|the hours that it needs] each week",
  "min-days": "Meetings are spread over [at least N days|the days asked for]",
  "same-start": "Meetings start at the same time of day",
  before: "One type of meeting comes before another in the week",
  "days-apart": "Meetings are at least [N days|a day] apart",
  "time-cost": "Costly times are avoided",
  "changed-time": "When adapting, sections keep their times",
  "changed-lecturer": "When adapting, sections keep their lecturers",
  "changed-room": "When adapting, sections keep their rooms",
};

/**
 * @param {RuleInfo} info
 * @param {string} value
 * @returns {string}
 */
function sentenceOf(info, value) {
  const pattern = SENTENCES[info.Name] ?? `Avoid: ${info.Unit.replaceAll("`", "")}`;
  return pattern.replace(/\[(.*)\|(.*)\]/, value ? "$1" : "$2").replace(/\bN\b/, () => value.split(";")[0] || "…");
}

/** @type {(rule: Values) => string} */
const limitsOf = (rule) => [
  rule.name ? `for ${rule.name}` : rule.for && `for every ${rule.for}`,
  rule.type && `of type ${rule.type}`, rule.days && `on ${rule.days}`,
  rule.start && `from ${rule.start}`, rule.end && `until ${rule.end}`,
].filter(Boolean).join(", ");

/** @type {(weight: string) => HTMLElement} */
function weightTag(weight) {
  if (weight === "hard") return el("span.tag.firm", {}, "Must");
  return weight === "off" ? el("span.tag.plain", {}, "Off") : el("span.tag", {}, `Should · cost ${weight}`);
}

/**
 * @param {Book} book
 * @returns {Content}
 */
export function ruleList(book) {
  const sheet = sheetOf(book, "rules");
  const stated = sheet.Rows.map((cells, index) => ({ index, rule: named(sheet, cells) }));
  const topics = distinct(book.rules.map((info) => info.Topic)).map((topic) => {
    const lines = book.rules.filter((info) => info.Topic === topic).flatMap((info) => {
      const own = stated.filter(({ rule }) => rule.rule === info.Name);
      const weight = info.Default < 0 ? "hard" : String(info.Default || "off");
      const usual = { index: -1, rule: named(sheet, cellsOf(sheet, { rule: info.Name, weight })) };
      return (own.length ? own : [usual]).map(({ index, rule }) => {
        const text = sentenceOf(info, rule.value);
        return el("li", {}, weightTag(rule.weight), el("span", {}, text, " ", el("span.muted", {}, limitsOf(rule))),
          !session.readOnly && action("Change", () => ruleDialog(rule, index), { "aria-label": `Change: ${text}` }));
      });
    });
    return box(capitalised(topic), el("ul.rules", {}, lines));
  });
  return [el("div.row.spread", {},
    el("p.muted", {}, "A must is never traded away. A should has a cost each time that it is broken."),
    !session.readOnly && action("Add a rule…", () => ruleDialog({ rule: "break", weight: "hard" }), PRIMARY)), topics];
}

/**
 * @param {RuleInfo} info
 * @param {Values} rule
 * @returns {Content}
 */
function ruleFields(info, rule) {
  /** @type {(name: string, attributes?: Attributes) => HTMLElement} */
  const text = (name, attributes) => input(name, { value: rule[name], ...attributes });
  /** @type {Choice[]} */
  const scopes = (info.For ?? []).map((s) => [s, s === "classes" ? "A set of classes, together" : `Each ${s}`]);
  return [
    info.Value && field(capitalised(info.Value.replaceAll("`", "")),
      text("value", { required: info.NeedsValue && "" })),
    scopes.length > 0 && row(
      field("Applies to", select("for", [["", `As usual (${info.Usual?.join(", ")})`], ...scopes], rule.for)),
      field("Only these", text("name"), "Names, with ; between them")),
    (info.TakesTypes || info.TakesDays) && row(
      info.TakesTypes && field("Types of meeting", text("type"), "Such as lecture; lab"),
      info.TakesDays && field("Only on", text("days"), "Such as Mon Wed")),
    info.TakesHours &&
      row(field("From", text("start", { type: "time" })), field("Until", text("end", { type: "time" }))),
  ];
}

/**
 * @param {Values} rule
 * @param {number} index of its row, or -1 for a new one
 */
export async function ruleDialog(rule, index = -1) {
  const book = await loadBook();
  const sheet = sheetOf(book, "rules");
  const which = select("rule", book.rules.map((info) => [info.Name, sentenceOf(info, "")]), rule.rule);
  const fields = el("div");
  const showFields = () => {
    const info = book.rules[which.selectedIndex];
    fill(fields, ruleFields(info, info.Name === rule.rule ? rule : {}));
  };
  showFields();
  const isCost = /^\d/.test(rule.weight);
  /** @type {Choice[]} */
  const strengths = [["hard", "Must be kept"], ["cost", "Should be kept"], ["off", "Off"]];
  const strength = select("strength", index < 0 ? strengths : [...strengths, ["", "Remove this rule"]], isCost ? "cost"
    : rule.weight);
  const cost = field("Cost each time",
    input("cost", { type: "number", min: 1, max: 10000, value: isCost ? rule.weight : 5 }));
  const showCost = () => cost.toggleAttribute("hidden", strength.value !== "cost");
  showCost();
  formDialog(index < 0 ? "Add a rule" : "Change a rule", [
    field("Rule", on(which, "change", showFields)), fields,
      row(field("Strength", on(strength, "change", showCost)), cost),
  ], "Save the rule", (values) => {
    const cells = cellsOf(sheet, { ...values, weight: values.strength === "cost" ? values.cost : values.strength });
    // A rule's plain weight is stated once, so a new one takes the place of the old.
    const isPlain = (/** @type {string[]} */ other) => other[0] === values.rule && !other.slice(2).some(Boolean);
    const others = sheet.Rows.filter((other, i) => i !== index && !(isPlain(cells) && isPlain(other)));
    return saveSheet(book, sheet, values.strength ? others.toSpliced(index < 0 ? others.length : index, 0, cells)
      : others);
  });
}

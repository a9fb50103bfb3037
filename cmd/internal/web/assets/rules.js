// Rules as sentences. A rule that has none here is shown in the scorer's own words.

import { capitalised, el } from "/shared/dom.js";
import { t } from "/shared/words.js";
import { session } from "./session.js";
import { cellsOf, loadBook, named, saveSheet, sheetOf } from "./sheets.js";
import {
  action, box, dayBoxes, field, fill, formDialog, input, on, PRIMARY, row, select, tickedDays, timeInput,
} from "./ui.js";
import { daysCell, daysOfCell, distinct, limitTexts } from "./words.js";
/** @import { Attributes, Content } from "/shared/dom.js" */
/** @import { Book, RuleInfo } from "./sheets.js" */
/** @import { Choice, Values } from "./ui.js" */

/** What each rule asks, with N for its value. @type {Record<string, string>} */
const SENTENCES = {
  "room-clash": t("A room holds one class at a time"),
  "lecturer-clash": t("A lecturer teaches one class at a time"),
  "group-clash": t("A group attends one class at a time"),
  "section-clash": t("A section's own meetings do not overlap"),
  "student-clash": t("A student's courses do not overlap"),
  unavailable: t("Nobody and nothing is used while unavailable"),
  unassigned: t("Every meeting has a time, a room and a lecturer"),
  "not-allowed": t("Meetings keep to the times, rooms and lecturers that they are offered"),
  pinned: t("Pinned meetings stay where they are"),
  "room-type": t("A class has the type of room that it needs"),
  "room-capacity": t("Every student has a seat"),
  "room-gaps": t("Rooms do not stand idle between classes"),
  "room-stability": t("A section keeps to [N rooms|one room]"),
  "unusual-room": t("A class stays in its usual rooms"),
  "room-fit": t("A class leaves at most N% of the seats empty"),
  "lecturer-profile": t("Lecturers teach what they are qualified in"),
  "time-preference": t("Preferred times are used, and unwelcome ones avoided"),
  "group-gaps": t("Students have no idle periods between classes"),
  "lecturer-gaps": t("Lecturers have no idle periods between classes"),
  "lecturer-load": t("A lecturer teaches at most [N hours|their agreed hours] a week"),
  "daily-hours": t("A day has at most [N hours|the agreed hours] of classes"),
  "teaching-days": t("A week has classes on at most [N days|the agreed days]"),
  "isolated-meeting": t("No class stands alone in the day"),
  break: t("Each day has a break of N minutes"),
  "even-load": t("Lecturers with one profile have even loads[, to within N hours|]"),
  "max-run": t("Classes run for at most N hours without a pause"),
  "min-daily-hours": t("A day with classes has at least N hours"),
  "min-load": t("A lecturer teaches at least [N hours|their agreed least] a week"),
  travel: t("There is time to get to the next room"),
  "weekly-hours": t("A section gets [N hours|the hours that it needs] each week"),
  "min-days": t("Meetings are spread over [at least N days|the days asked for]"),
  "same-start": t("Meetings start at the same time of day"),
  before: t("One type of meeting comes before another in the week"),
  "days-apart": t("Meetings are at least [N days|a day] apart"),
  "time-cost": t("Costly times are avoided"),
  "changed-time": t("When adapting, sections keep their times"),
  "changed-lecturer": t("When adapting, sections keep their lecturers"),
  "changed-room": t("When adapting, sections keep their rooms"),
  "section-limit": t("No section has more students than its limit"),
  "other-room": t("Meetings are in different rooms"),
  "same-room": t("Meetings are in the same room"),
  "room-cost": t("Costly rooms are avoided"),
  "max-breaks": t("A day has at most N pauses between classes"),
  "student-travel": t("Students have time to get from one course to the next"),
  "day-span": t("Meetings on one day fall within N hours"),
  "other-hours": t("Meetings are at different hours of the day"),
  "other-weeks": t("Meetings are in different weeks"),
  "same-hours": t("Meetings are at the same hours of the day"),
  "same-weeks": t("Meetings are in the same weeks"),
  overlap: t("Meetings overlap"),
  "same-attendees": t("The same people can attend all the meetings"),
  "changed-student": t("When adapting, students keep their sections"),
  adjacent: t("Meetings on one day are next to each other"),
  "back-to-back": t("Meetings follow one another on one day"),
  "building-changes": t("A day has at most N changes of building"),
  "weekly-building-changes": t("A week has at most N changes of building"),
  "daily-gaps": t("A day has at most N idle periods"),
  "weekly-gaps": t("A week has at most N idle periods"),
  "daily-meetings": t("A day has at most N of the meetings"),
  "days-within": t("Meetings are at most N days apart"),
  "early-start": t("Days begin in the first period[, but for N a week|]"),
  "ends-day": t("A meeting is the last of its students' day"),
  "no-room": t("A meeting that may go without a room has one"),
  "same-day": t("Meetings are on the same day"),
  "stay-in-room": t("Meetings that follow each other stay in one room"),
  "time-apart": t("Meetings [are at least N minutes apart|do not overlap]"),
};

/**
 * @param {RuleInfo} info
 * @param {string} value
 * @returns {string}
 */
function sentenceOf(info, value) {
  const pattern = SENTENCES[info.Name] ?? t("Avoid: {what}", info.Unit.replaceAll("`", ""));
  return pattern.replace(/\[(.*)\|(.*)\]/, value ? "$1" : "$2").replace(/\bN\b/, () => value.split(";")[0] || "…");
}

/** @type {(rule: Values) => string} */
const limitsOf = (rule) => [
  rule.name ? t("for {names}", rule.name) : rule.for && t("for every {kind}", t(rule.for)),
  rule.type && t("of type {type}", rule.type), ...limitTexts(rule),
].filter(Boolean).join(", ");

/** @type {(weight: string) => HTMLElement} */
function weightTag(weight) {
  if (weight === "hard") return el("span.tag.firm", {}, t("Must"));
  return weight === "off" ? el("span.tag.plain", {}, t("Off")) : el("span.tag", {}, t("Should · cost {cost}", weight));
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
          !session.readOnly &&
            action(t("Change"), () => ruleDialog(rule, index), { "aria-label": t("Change: {rule}", text) }));
      });
    });
    return box(capitalised(topic), el("ul.rules", {}, lines));
  });
  return [el("div.row.spread", {},
    el("p.muted", {}, t("A must is never traded away. A should has a cost each time that it is broken.")),
    !session.readOnly && action(t("Add a rule…"), () => ruleDialog({ rule: "break", weight: "hard" }), PRIMARY)),
    topics];
}

/**
 * @param {RuleInfo} info
 * @param {Values} rule
 * @returns {Content}
 */
function ruleFields(info, rule) {
  /** @type {(name: string, attributes?: Attributes) => HTMLElement} */
  const text = (name, attributes) => input(name, { value: rule[name], ...attributes });
  const usual = (info.Usual ?? []).map((kind) => t(kind)).join(", ");
  /** @type {Choice[]} */
  const scopes =
    (info.For ?? []).map((s) => [s, s === "classes" ? t("A set of classes, together") : t("Each {kind}", t(s))]);
  return [
    info.Value && field(capitalised(info.Value.replaceAll("`", "")),
      text("value", { required: info.NeedsValue && "" })),
    scopes.length > 0 && row(
      field(t("Applies to"), select("for", [["", t("As usual ({kinds})", usual)], ...scopes], rule.for)),
      field(t("Only these"), text("name"), t("Names, with ; between them"))),
    info.TakesTypes && field(t("Types of meeting"), text("type"), t("Such as lecture; lab")),
    info.TakesDays && dayBoxes(t("Only on"), daysOfCell(rule.days)),
    info.TakesHours &&
      row(field(t("From"), timeInput("start", rule.start)), field(t("Until"), timeInput("end", rule.end))),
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
  const strengths = [["hard", t("Must be kept")], ["cost", t("Should be kept")], ["off", t("Off")]];
  const strength =
    select("strength", index < 0 ? strengths : [...strengths, ["", t("Remove this rule")]], isCost ? "cost"
    : rule.weight);
  const cost = field(t("Cost each time"),
    input("cost", { type: "number", min: 1, max: 10000, value: isCost ? rule.weight : 5 }));
  const showCost = () => cost.toggleAttribute("hidden", strength.value !== "cost");
  showCost();
  formDialog(index < 0 ? t("Add a rule") : t("Change a rule"), [
    field(t("Rule"), on(which, "change", showFields)), fields,
      row(field(t("Strength"), on(strength, "change", showCost)), cost),
  ], t("Save the rule"), (values) => {
    const weight = values.strength === "cost" ? values.cost : values.strength;
    const cells = cellsOf(sheet, { ...values, weight, days: daysCell(tickedDays(values)) });
    // A rule's plain weight is stated once, so a new one takes the place of the old.
    const isPlain = (/** @type {string[]} */ other) => other[0] === values.rule && !other.slice(2).some(Boolean);
    const others = sheet.Rows.filter((other, i) => i !== index && !(isPlain(cells) && isPlain(other)));
    return saveSheet(book, sheet, values.strength ? others.toSpliced(index < 0 ? others.length : index, 0, cells)
      : others);
  });
}

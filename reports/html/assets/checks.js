// Violations in words, linked to their meetings.

import { data, href, resourceLink, sectionLink } from "./data.js";
import { capitalised, drawSome, el } from "./dom.js";
import { heading, sectionTable } from "./parts.js";
import { weekGrid } from "./week.js";
import { numeral, phrase, t } from "./words.js";
/** @import { Check, Level } from "./data.js" */
/** @import { Content } from "./dom.js" */
/** @import { View } from "./parts.js" */

/** @type {{level: Level, title: string, meaning: string}[]} */
const LEVELS = [
  { level: "hard", title: t("Hard violations"), meaning: t("Rules that a workable timetable must not break.") },
  { level: "inherited", title: t("Inherited clashes"),
    meaning: `${t("These were in the timetable that this one started from and were knowingly kept.")} ${
      t("They are not part of the score.")}` },
  { level: "soft", title: t("Soft violations"),
    meaning: t("Wishes that were not met. Each adds to the cost, and lower is better.") },
];

/** @type {(rule: string) => string} */
const ruleName = (rule) => capitalised(t(rule).replaceAll("-", " "));

/** @type {(check: Check) => HTMLElement} */
const ruleTag = (check) => el(check.level === "hard" ? "span.tag.bad" : "span.tag", {},
  ruleName(check.rule), check.level === "inherited" && `, ${t("inherited")}`,
  check.cost ? `, ${t("cost {cost}", check.cost)}` : "");

/**
 * @param {Check[]} checks
 * @returns {Content}
 */
function checkList(checks) {
  const list = el("ul.checks.card");
  const more = drawSome(list, checks, (check) => el("li", {},
    el("p", {}, el("a.sentence", { href: href("check", String(data.checks.indexOf(check) + 1)) }, check.text)),
    el("p.links", {}, ruleTag(check),
      (check.sections ?? []).map((s) => sectionLink(data.sections[s])),
      check.about && resourceLink(check.about.kind, check.about.index))));
  return [list, more];
}

/**
 * @param {(check: Check) => boolean | undefined} concerns
 * @returns {Content} those checks under a heading, or nothing if there are none
 */
export function checksOf(concerns) {
  const checks = data.checks.filter(concerns);
  return checks.length > 0 && [el("h3", {}, t("Checks")), checkList(checks)];
}

/** @returns {View | undefined} */
export function checksView() {
  if (!data.checked) return undefined;
  const content = LEVELS.map(({ level, title, meaning }) => {
    const checks = data.checks.filter((c) => c.level === level);
    if (!checks.length) return level === "hard" && el("p.notice.good", {}, t("No hard violations."));
    const tally = (/** @type {string} */ rule) => `${ruleName(rule)}: ${checks.filter((c) => c.rule === rule).length}`;
    const byRule = [...new Set(checks.map((c) => c.rule))].map(tally);
    return el("section", { id: level }, el("h3", {}, `${title} (${checks.length})`),
      el("p.muted", {}, `${meaning} ${byRule.join(" · ")}`), checkList(checks));
  });
  const cost = data.checks.reduce((sum, c) => sum + (c.cost ?? 0), 0);
  const total = `${t("Soft cost")} ${numeral(cost)}`;
  return { title: t("Checks"), tab: "checks", content: [heading("", t("Checks"), total), content] };
}

/**
 * @param {number[]} meetings
 * @returns {Check["about"]} a lecturer, or else a room, whose week shows the first that has a time
 */
function placeOf(meetings) {
  const meeting = meetings.map((m) => data.meetings[m]).find((m) => m.when);
  const lecturer = meeting?.lecturers?.[0];
  if (lecturer !== undefined) return { kind: "lecturer", index: lecturer };
  return meeting?.room === undefined ? undefined : { kind: "room", index: meeting.room };
}

/**
 * One violation, with its meetings picked out in the week where it shows.
 * @param {string} number counted from 1
 * @returns {View | undefined}
 */
export function checkView(number) {
  const check = data.checks[Number(number) - 1];
  if (!check) return undefined;
  const sections = (check.sections ?? []).map((s) => data.sections[s]);
  const meetings = check.meetings ?? sections.flatMap((s) => s.meetings);
  const about = check.about ?? placeOf(meetings);
  const week = about && data.resources[about.kind][about.index].week;
  const what = { inherited: t("Inherited clash"), hard: t("hard violation"), soft: t("soft violation") }[check.level];
  return {
    title: ruleName(check.rule),
    tab: "checks",
    content: [
      heading(what, ruleName(check.rule),
        week && phrase("Shown in the week of {name}", resourceLink(about.kind, about.index))),
      el(check.level === "hard" ? "p.notice.bad" : "p.notice", {}, check.text),
      sections.length > 0 && el("div.involved", {}, sectionTable(sections)),
      about && weekGrid(week, about.kind, meetings),
    ],
  };
}

// The week of a room, lecturer, group or student.

import { clashes, data, dayName, hourLabel, nameOf, sectionHref } from "./data.js";
import { el, keyOf } from "./dom.js";
import { clock, DAYS, grid, sidewaysHint } from "./grid.js";
import { t } from "./words.js";
/** @import { Block, Kind } from "./data.js" */
/** @import { Content } from "./dom.js" */

/**
 * @param {Block[] | undefined} blocks
 * @param {Kind} owner whose week it is, which the blocks need not repeat
 * @param {number[]} marked meetings to pick out
 * @returns {Content}
 */
export function weekGrid(blocks, owner, marked = []) {
  if (!blocks) return null;
  const firstHour = Math.floor(blocks.reduce((least, b) => Math.min(least, b.start), 1439) / 60);
  const lastMinute = blocks.reduce((most, b) => Math.max(most, b.end, b.start + 20), 0);
  const hours = Math.max(1, Math.ceil(lastMinute / 60) - firstHour);
  const days = [...DAYS.keys()]
    .filter((day) => (day < 5 && data.frame.days.includes(day)) || blocks.some((b) => b.day === day));

  // A course keeps one colour throughout the grid, and neighbours in the catalogue differ.
  const courseOf = (/** @type {Block} */ block) => data.sections[data.meetings[block.meetings[0]].section].course;
  const courses = [...new Set(blocks.map(courseOf))].sort();

  const columns = days.map((day) => ({
    title: dayName(day),
    items: blocks.filter((b) => b.day === day).map((block) => ({
      ...block, shade: courses.indexOf(courseOf(block)), content: blockLink(block, owner, marked),
    })),
  }));
  const week = grid(columns, firstHour, hours, hourLabel);
  const weekOne = data.weekOne && blocks.some((b) => b.weeks) && el("p.footnote.muted", {}, `${data.weekOne}.`);
  return [sidewaysHint(week), week, weekOne];
}

/**
 * @param {Block} block
 * @param {Kind} owner
 * @param {number[]} marked
 * @returns {HTMLElement}
 */
function blockLink(block, owner, marked) {
  const meetings = block.meetings.map((m) => data.meetings[m]);
  const sections = meetings.map((m) => data.sections[m.section]);
  const distinct = (/** @type {string[]} */ names) => [...new Set(names)].filter(Boolean);
  const rooms = owner === "room" ? [] : meetings.map((m) => (m.room === undefined ? "" : nameOf("room", m.room)));
  const lecturers = owner === "lecturer" ? [] :
    meetings.flatMap((m) => m.lecturers ?? []).map((i) => nameOf("lecturer", i));
  const levels = block.meetings.map((m) => clashes.get(m));
  const isHard = levels.includes("hard");
  const flag = isHard ? t("Clash") : levels.includes("inherited") ? t("Inherited clash") : "";

  const titles = distinct(sections.map((s) => s.title ?? "")).join(" + ");
  const lines = Object.entries({
    key: distinct(sections.map(keyOf)).join(" + "),
    "limit.only": block.only ?? "",
    "limit.weeks": block.weeks ?? "",
    title: distinct([...meetings.map((m) => m.type ?? ""), titles]).join(" · "), // a cut takes the title, not the type
    when: block.periods ?? `${clock(block.start)}–${clock(block.end)}`,
    "where.dates": distinct(meetings.map((m) => m.dates?.replace(/(\d) /g, "$1\u00a0") ?? "")).join("; "),
    where: distinct([...rooms, ...lecturers]).join(" · "),
    changed: block.changed ? t("changed") : "",
  }).filter(([, text]) => text);
  const title = [flag, ...lines.map(([, text]) => text)].filter(Boolean).join("\n");
  const warning = flag && el("span.flag", { role: "img", "aria-label": flag }, "⚠\uFE0E ");
  const link = el("a.block", { href: sectionHref(sections[0]), title },
    lines.map(([name, text]) => (name === "key" ? el("b", {}, warning, text) : el("span." + name, {}, text))));
  link.classList.toggle("bad", isHard);
  link.classList.toggle("marked", block.meetings.some((m) => marked.includes(m)));
  return link;
}

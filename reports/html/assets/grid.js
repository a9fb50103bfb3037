// The grid of a week. Each column is a list in time order, which is what a screen
// reader hears and a phone shows; on wider screens the style sheet places the items.

import { capitalised, el } from "./dom.js";
import { catalogue, t } from "./words.js";
/** @import { Content } from "./dom.js" */

/** @typedef {{start: number, end: number, lane: number, lanes: number, shade: number, content: Content}} Item */

export const DAYS = catalogue.weekdays.map(capitalised);

/** @type {(minutes: number) => string} */
export const clock = (minutes) =>
  [Math.floor(minutes / 60), minutes % 60].map((n) => String(n).padStart(2, "0")).join(":");


/** Red is left out, since it marks clashes. */
const HUES = [212, 150, 36, 258, 186, 96, 292, 58];

/** @type {(part: number) => string} */
export const percent = (part) => `${(part * 100).toFixed(3)}%`;

/**
 * @param {Item} item
 * @param {number} firstHour
 * @param {number} hours
 * @returns {HTMLElement}
 */
export function gridItem(item, firstHour, hours) {
  return el("li", {
    "--top": percent((item.start / 60 - firstHour) / hours),
    "--height": percent((item.end - item.start) / 60 / hours),
    "--left": percent(item.lane / item.lanes),
    "--width": percent(1 / item.lanes),
    "--hue": HUES[item.shade % HUES.length],
  }, item.content);
}

/**
 * @param {{title: string, items: Item[]}[]} columns
 * @param {number} firstHour
 * @param {number} hours
 * @param {(minutes: number) => string} label of an hour
 * @returns {HTMLElement}
 */
export function grid(columns, firstHour, hours, label = clock) {
  const lists = columns.map(({ title, items }) => {
    const lanes = items.reduce((most, item) => Math.max(most, item.lanes), 1);
    const inOrder = [...items].sort((a, b) => a.start - b.start || a.lane - b.lane);
    return el(items.length ? "div.day" : "div.day.empty", { "--lanes": lanes }, el("h3", {}, title),
      el("ol", { "aria-label": title }, inOrder.map((item) => gridItem(item, firstHour, hours))));
  });
  const ruler = Array.from({ length: hours }, (_, i) => el("li", {}, label((firstHour + i) * 60)));
  return el("div.week.card.scroll", { "--hours": hours }, el("ol.hours", { "aria-hidden": "true" }, ruler), lists);
}

/**
 * A tall grid's scroll bar is out of sight, so days past the edge would seem not to exist.
 * @param {HTMLElement} week
 * @returns {HTMLElement}
 */
export function sidewaysHint(week) {
  const hint = el("p.sideways.muted", { hidden: "" },
    t("This is wider than the page. Scroll sideways for the rest →"));
  new ResizeObserver(() => { hint.hidden = week.scrollWidth <= week.clientWidth; }).observe(week);
  return hint;
}

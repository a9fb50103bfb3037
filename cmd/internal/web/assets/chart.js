// The few charts: a line of cost, bars in a table, and a week of heat.

import { append, el, tableHead } from "/shared/dom.js";
import { percent } from "/shared/grid.js";
import { numeral, t } from "/shared/words.js";
import { distinct, eachDay, periods, shortDay } from "./words.js";
/** @import { Content } from "/shared/dom.js" */

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Content[]} content
 * @returns {Element}
 */
function svg(tag, attributes, ...content) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  append(element, content);
  return element;
}

/**
 * @param {number} most
 * @returns {number[]} round numbers from 0 to at least most
 */
function ticksTo(most) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(most, 4) / 4));
  const step = ([1, 2, 5, 10].find((n) => n * unit * 5 >= most) ?? 10) * unit;
  return Array.from({ length: Math.max(Math.ceil(most / step), 1) + 1 }, (_, i) => i * step);
}

/**
 * The soft cost of the best timetable so far. The line is dashed while that has hard violations.
 * @param {{seconds: number, hard: number, soft: number}[]} trace
 * @returns {Element}
 */
export function costPlot(trace) {
  const [width, height, left, bottom, top] = [640, 240, 56, 34, 12];
  const across = ticksTo(trace.at(-1)?.seconds ?? 0);
  const up = ticksTo(Math.max(0, ...trace.map((p) => p.soft)));
  const x = (/** @type {number} */ seconds) => left + (seconds / Math.max(...across)) * (width - left - 24);
  const y = (/** @type {number} */ cost) => height - bottom - (cost / Math.max(...up)) * (height - bottom - top);
  /** @type {(points: typeof trace) => string} */
  const steps = (points) =>
    points.map((p, i) => `${i ? "H" : "M"}${x(p.seconds)}${i ? "V" : " "}${y(p.soft)}`).join("");
  const sound = trace.findIndex((p) => p.hard === 0);
  const last = trace.at(-1);
  return svg("svg",
    { class: "plot", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": t("Soft cost over time") },
    up.map((cost) => [svg("path", { class: "rule", d: `M${left} ${y(cost)}H${width - 24}` }),
      svg("text", { x: left - 8, y: y(cost) + 4, "text-anchor": "end" }, numeral(cost))]),
    across.map((seconds) => svg("text", { x: x(seconds), y: height - 12, "text-anchor": "middle" }, `${seconds} s`)),
    svg("path", { class: "line broken", d: steps(sound < 0 ? trace : trace.slice(0, sound + 1)) }),
    sound >= 0 && svg("path", { class: "line", d: steps(trace.slice(sound)) }),
    last && svg("circle", { cx: x(last.seconds), cy: y(last.soft), r: 4 }));
}

/** @type {(value: number, most: number) => HTMLElement} */
export const bar = (value, most) =>
  el("span.bar", { "--share": percent(most ? value / most : 0) }, numeral(value));

/**
 * @param {string} label
 * @param {[day: string, hour: string, n: number][]} cells
 * @returns {HTMLElement}
 */
export function heatTable(label, cells) {
  const used = distinct(cells.map(([, hour]) => hour)).sort();
  const hours = distinct([...periods().map((period) => period.name), ...used]);
  const days = eachDay(127).map(shortDay).filter((day) => cells.some(([name]) => name === day));
  const most = Math.max(1, ...cells.map(([, , n]) => n));
  const rows = days.map((day) => el("tr", {}, el("th", { scope: "row" }, day), hours.map((hour) => {
    const n = cells.find(([d, h]) => d === day && h === hour)?.[2] ?? 0;
    const level = Math.ceil((n / most) * 5);
    return el(level > 3 ? "td.dark" : "td", { "--paint": `var(--heat-${level})` }, n > 0 && String(n));
  })));
  return el("div.card.scroll", { role: "region", "aria-label": label, tabindex: 0 },
    el("table.heat.peaks", {}, tableHead(t("Day"), ...hours), el("tbody", {}, rows)));
}

// Heat maps of room use.

import { data, dayName, hourLabel, hoursText, resourceLink } from "./data.js";
import { count, el, tableHead } from "./dom.js";
import { clock, DAYS, percent } from "./grid.js";
import { heading } from "./parts.js";
import { t } from "./words.js";
/** @import { RoomUse } from "./data.js" */
/** @import { Content } from "./dom.js" */
/** @import { View } from "./parts.js" */

/** @type {(share: number) => number} 0 for unused, up to 5 */
const heatLevel = (share) => Math.ceil(Math.min(share, 1) * 5);

/** @type {(numbers: number[]) => number} */
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

const frameHours = Array.from({ length: data.frame.hours }, (_, i) => data.frame.firstHour + i);

/** @type {(level: number) => Record<string, string>} */
const painted = (level) => ({ "--paint": `var(--heat-${level})` });

/** @type {(least: string, most: string) => HTMLElement} */
const legend = (least, most) => el("p.legend", { "aria-hidden": "true" },
  el("span", {}, least), [0, 1, 2, 3, 4, 5].map((level) => el("i", painted(level))), el("span", {}, most));

/** @type {(label: string, table: HTMLElement) => HTMLElement} */
const scrollable = (label, table) => el("div.card.scroll", { role: "region", "aria-label": label, tabindex: 0 }, table);

/**
 * How many rooms have a class in each hour of the week.
 * @param {RoomUse[]} use
 * @returns {Content}
 */
export function peaksTable(use) {
  const busy = data.frame.days.map((_, d) => frameHours.map((_, h) => use.filter((u) => u.minutes[d][h] > 0).length));
  const most = Math.max(1, ...busy.flat());
  const dayHead = (/** @type {number} */ day) => el("th", { scope: "row" }, dayName(day));
  const rows = data.frame.days.map((day, d) => el("tr", {}, dayHead(day), busy[d].map((n) => {
    const level = heatLevel(n / most);
    return el(level > 3 ? "td.dark" : "td", painted(level), n ? String(n) : el("span.unseen", {}, "0"));
  })));
  const head = tableHead(t("Day"), ...frameHours.map((h) => hourLabel(h * 60)));
  return [
    el("h3", {}, t("Rooms in use, hour by hour")),
    scrollable(t("Rooms in use"), el("table.heat.peaks", {}, head, el("tbody", {}, rows))),
    legend(t("None"), t("{number} of {total}", most, count(use.length, "room"))),
  ];
}

/**
 * One element per day, not per hour, keeps hundreds of rooms quick to draw.
 * @param {number[]} minutes in use, by hour
 * @returns {HTMLElement}
 */
function strip(minutes) {
  const stops = minutes.map((m, h) => `var(--heat-${heatLevel(m / 60)}) 0 ${percent((h + 1) / minutes.length)}`);
  const text = hoursText(sum(minutes));
  const paint = `linear-gradient(to right, ${stops.join()})`;
  return el("div.strip", { "--paint": paint, role: "img", "aria-label": text, title: text });
}

/**
 * @param {string | undefined} order "name", or else the busiest first
 * @returns {View | undefined}
 */
export function useView(order) {
  if (!data.use) return undefined;
  const rooms = data.use.map((u) => ({ ...u, total: data.resources.room[u.room].minutes }));
  if (order !== "name") rooms.sort((a, b) => b.total - a.total);
  const ticks = () => el("div.ticks", { "aria-hidden": "true" },
    frameHours.map((hour, i) => el("span", {}, i % 3 === 0 && !data.periodLabels && clock(hour * 60).slice(0, 2))));
  const table = el("table.heat", { "--hours": data.frame.hours },
    el("thead", {}, el("tr", {},
      el("th", { scope: "col" }, t("Room")),
      data.frame.days.map((day) =>
        el("th", { scope: "col" }, data.dayLabels?.[day] ?? DAYS[day].slice(0, 3), ticks())),
      el("th.number", { scope: "col" }, t("Week")))),
    el("tbody", {}, rooms.map((u) => el("tr", {},
      el("th", { scope: "row" }, resourceLink("room", u.room)),
      u.minutes.map((day) => el("td", {}, strip(day))),
      el("td.number", {}, hoursText(u.total))))));
  const reorder = order === "name"
    ? [t("By name"), " · ", el("a", { href: "#use" }, t("Put the busiest first"))]
    : [t("Busiest first"), " · ", el("a", { href: "#use/name" }, t("Sort by name"))];
  return {
    title: t("Room use"),
    tab: "use",
    content: [heading("", t("Room use"), reorder), legend(t("Free"), t("In use for the whole hour")),
      scrollable(t("Use of each room"), table), peaksTable(data.use)],
  };
}

// Availability, painted on a week by the half hour, or by the term's own periods.

import { button, capitalised, el } from "/shared/dom.js";
import { clock } from "/shared/grid.js";
import { t } from "/shared/words.js";
import { address, here, session } from "./session.js";
import { cellsOf, named, namesIn, noteEdit, sheetOf } from "./sheets.js";
import { box, bullets, input, on, row, setting } from "./ui.js";
import {
  dayName, daysCell, daysOfCell, eachDay, limitTexts, minutesOf, offeredDays, periods, shortDay, startText, titled,
  weeksText,
} from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Book } from "./sheets.js" */
/** @import { Values } from "./ui.js" */

const HALF_HOUR = 30;

/** @type {[level: string, sign: string, label: string][]} */
const BRUSHES = [
  ["unavailable", "✕", t("Unavailable")],
  ["avoid", "–", t("Rather not")],
  ["prefer", "✓", t("Preferred")],
  ["only", "●", t("Only these times")],
  ["", "", t("Erase")],
];

let brush = "unavailable";

/** @typedef {Map<string, Set<string>>} Paint the levels of each "day minute" */

/** @returns {number[]} the minutes at which the cells of a whole day start */
function cellStarts() {
  const edges = periods().flatMap((period) => [period.start, period.end % 1440]);
  if (edges.length) return [...new Set([0, ...edges])];
  return Array.from({ length: 1440 / HALF_HOUR }, (_, i) => i * HALF_HOUR);
}

/** @type {(window: Values) => boolean} whether it is the same every week, and fits the cells */
const isPaintable = (w) => !w.first_date && !w.last_date && !w.weeks && (!w.days || daysOfCell(w.days) > 0) &&
  [w.start, w.end].every((time) => cellStarts().includes(minutesOf(time) % 1440));

/**
 * @param {Values[]} windows
 * @returns {Paint}
 */
function paintOf(windows) {
  const starts = cellStarts();
  /** @type {Paint} */
  const paint = new Map(eachDay(127).flatMap((day) => starts.map((minute) => [`${day} ${minute}`, new Set()])));
  for (const w of windows) {
    const within = starts.filter((minute) => minute >= minutesOf(w.start) && minute < (minutesOf(w.end) || 1440));
    for (const day of eachDay(daysOfCell(w.days) || 127)) {
      for (const minute of within) paint.get(`${day} ${minute}`)?.add(w.level);
    }
  }
  return paint;
}

/**
 * @param {Paint} paint
 * @returns {Values[]} a window for each stretch, with the days that share it
 */
function windowsOf(paint) {
  const starts = cellStarts();
  /** @type {Map<string, number>} */
  const stretches = new Map();
  for (const [level] of BRUSHES) {
    for (const day of eachDay(127)) {
      const has = (/** @type {number} */ minute) => paint.get(`${day} ${minute}`)?.has(level);
      for (const start of starts.filter((minute, i) => has(minute) && !has(starts[i - 1]))) {
        const end = starts.find((minute) => minute > start && !has(minute)) ?? 1440;
        const key = [level, clock(start), clock(end)].join(" ");
        stretches.set(key, (stretches.get(key) ?? 0) | (1 << day));
      }
    }
  }
  return [...stretches].map(([key, days]) => {
    const [level, start, end] = key.split(" ");
    return { level, start, end, days: daysCell(days) };
  });
}

/**
 * @param {Book} book
 * @returns {Content}
 */
export function availabilityPainter(book) {
  const kinds = ["lecturer", "room", "group", "course"].filter((k) => namesIn(book, `${k}s`).length);
  const kind = kinds.find((k) => k === here().kind) ?? kinds[0];
  const names = namesIn(book, `${kind}s`);
  const name = names.find((n) => n === here().name) ?? names[0];
  const sheet = sheetOf(book, "availability");
  const isOwn = (/** @type {Values} */ w) => w.kind === kind && w.name === name;
  const own = sheet.Rows.map((cells) => named(sheet, cells)).filter(isOwn);
  const paint = paintOf(own.filter(isPaintable));
  const keep = () => {
    const others = sheet.Rows.filter((cells) => !isOwn(named(sheet, cells)) || !isPaintable(named(sheet, cells)));
    sheet.Rows = [...others, ...windowsOf(paint).map((w) => cellsOf(sheet, { ...w, kind, name }))];
    noteEdit(book, sheet);
  };
  const brushes = BRUSHES.map(([level, sign, label]) => el(`label.tick.brush.${level || "erase"}`, {},
    on(input("brush", { type: "radio", value: level, checked: level === brush && "" }), "change", () => {
      brush = level;
    }), `${sign} ${label}`));
  const dated = own.filter((w) => !isPaintable(w)).map((w) => [
    titled(w.level), ...limitTexts(w), weeksText(w.weeks),
    w.first_date && t("from {date}", w.first_date), w.last_date && t("until {date}", w.last_date),
  ].filter(Boolean).join(" "));
  return [
    row(setting(t("Whose"), "kind", kinds.map((k) => [k, titled(k)]), kind, { name: "" }),
      setting(t("Name"), "name", names, name, { kind }),
      !session.readOnly && el("fieldset.days", {}, el("legend", {}, t("Paint with")), brushes)),
    paintGrid(paint, shownHours(book), keep),
    !session.readOnly &&
      el("p.muted", {}, t("Drag across the week, or use the arrow keys and Space. A day's name paints all of it.")),
    dated.length > 0 && box(t("On certain dates or at other times"), bullets(dated),
      el("p", {}, el("a", { href: address("data", { part: "table", sheet: "availability" }) },
        t("Edit these in the table")))),
  ];
}

/**
 * @param {Book} book
 * @returns {number[]} the cells in which classes may be held
 */
function shownHours(book) {
  if (periods().length) return periods().map((period) => period.start);
  const sheet = sheetOf(book, "times");
  const times = sheet.Rows.map((cells) => named(sheet, cells)).filter((w) => minutesOf(w.end) > minutesOf(w.start));
  const start = times.reduce((least, w) => Math.min(least, minutesOf(w.start)), 9 * 60);
  const end = times.reduce((most, w) => Math.max(most, minutesOf(w.end)), 17 * 60);
  return cellStarts().filter((minute) => minute >= Math.floor(start / 60) * 60 && minute < Math.ceil(end / 60) * 60);
}

/**
 * @param {Paint} paint
 * @param {number[]} minutes
 * @param {() => void} keep
 * @returns {HTMLElement}
 */
function paintGrid(paint, minutes, keep) {
  /** @type {Map<string, HTMLElement>} */
  const cells = new Map();
  const [days, hasPeriods] = [offeredDays(), periods().length > 0];
  /** @type {(day: number, minute: number) => void} */
  const show = (day, minute) => {
    const [level, sign, label] = BRUSHES.find(([l]) => paint.get(`${day} ${minute}`)?.has(l)) ?? ["", "", t("Free")];
    const looks = { className: level, textContent: sign, ariaLabel: `${dayName(day)} ${startText(minute)}: ${label}` };
    Object.assign(cells.get(`${day} ${minute}`) ?? {}, looks);
  };
  /** @type {(day: number, stretch: number[]) => void} */
  const apply = (day, stretch) => {
    if (session.readOnly) return;
    for (const minute of stretch) {
      // Being available only then does not stop someone from liking or disliking a time.
      const isOnly = ["avoid", "prefer"].includes(brush) && paint.get(`${day} ${minute}`)?.has("only");
      paint.set(`${day} ${minute}`, new Set([brush, isOnly ? "only" : ""].filter(Boolean)));
      show(day, minute);
    }
    keep();
  };
  /** @type {Record<string, number[]>} */
  const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  /** @type {(day: number, minute: number) => HTMLElement} */
  const cell = (day, minute) => {
    const element = el("button", { type: "button", tabindex: cells.size ? -1 : 0 });
    cells.set(`${day} ${minute}`, element);
    show(day, minute);
    on(element, "click", () => apply(day, [minute]));
    for (const type of /** @type {const} */ (["pointerdown", "pointerenter"])) {
      on(element, type, (event) => event.buttons === 1 && event.pointerType !== "touch" && apply(day, [minute]));
    }
    return on(element, "keydown", (event) => {
      if (!arrows[event.key]) return;
      event.preventDefault();
      const [across, down] = arrows[event.key];
      cells.get(`${days[days.indexOf(day) + across]} ${minutes[minutes.indexOf(minute) + down]}`)?.focus();
    });
  };
  const head = el("tr", {}, el("th", { scope: "col" }, t("Time")), days.map((day) =>
    el("th", { scope: "col" }, button(capitalised(shortDay(day)), () => apply(day, cellStarts())))));
  const rows = minutes.map((minute) => el("tr", {},
    el("th", { scope: "row" }, el(minute % 60 && !hasPeriods ? "span.unseen" : "span", {}, startText(minute))),
    days.map((day) => el("td", {}, cell(day, minute)))));
  return el("div.card", {}, el("table.paint", {}, el("thead", {}, head), el("tbody", {}, rows)));
}

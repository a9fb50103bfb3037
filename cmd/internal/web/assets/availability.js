// Availability, painted on a week by the half hour.

import { button, capitalised, el } from "/shared/dom.js";
import { clock, DAYS } from "/shared/grid.js";
import { address, here, session } from "./session.js";
import { cellsOf, named, namesIn, noteEdit, sheetOf } from "./sheets.js";
import { box, bullets, input, on, row, setting } from "./ui.js";
import { daysText, minutesOf, titled, weeksText } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Book } from "./sheets.js" */
/** @import { Values } from "./ui.js" */

const HALF_HOUR = 30;

/** @type {[level: string, sign: string, label: string][]} */
const BRUSHES = [
  ["unavailable", "✕", "Unavailable"],
  ["avoid", "–", "Rather not"],
  ["prefer", "✓", "Preferred"],
  ["only", "●", "Only these times"],
  ["", "", "Erase"],
];

let brush = "unavailable";

/** @typedef {Map<string, Set<string>>} Paint the levels of each "day minute" */

/** @type {(window: Values) => boolean} whether it is the same every week, and fits the half hours */
const isPaintable = (w) => !w.first_date && !w.last_date && !w.weeks &&
  minutesOf(w.start) % HALF_HOUR === 0 && minutesOf(w.end) % HALF_HOUR === 0 &&
  w.days.split(" ").every((day) => !day || DAYS.some((name) => name.slice(0, 3) === day));

/** @type {(start: number, end: number) => number[]} */
const halfHours = (start, end) => Array.from({ length: (end - start) / HALF_HOUR }, (_, i) => start + i * HALF_HOUR);

/**
 * @param {Values[]} windows
 * @returns {Paint}
 */
function paintOf(windows) {
  /** @type {Paint} */
  const paint = new Map(DAYS.flatMap((_, day) => halfHours(0, 1440).map((minute) => [`${day} ${minute}`, new Set()])));
  for (const w of windows) {
    for (const [day, name] of DAYS.entries()) {
      if (w.days && !w.days.includes(name.slice(0, 3))) continue;
      for (const minute of halfHours(minutesOf(w.start), minutesOf(w.end) || 1440)) {
        paint.get(`${day} ${minute}`)?.add(w.level);
      }
    }
  }
  return paint;
}

/**
 * @param {Paint} paint
 * @returns {Values[]} a window for each stretch, with the days that share it
 */
function windowsOf(paint) {
  /** @type {Map<string, number>} */
  const stretches = new Map();
  for (const [level] of BRUSHES) {
    for (const day of DAYS.keys()) {
      const has = (/** @type {number} */ minute) => paint.get(`${day} ${minute}`)?.has(level);
      for (const start of halfHours(0, 1440).filter((minute) => has(minute) && !has(minute - HALF_HOUR))) {
        const key = [level, clock(start),
          clock(halfHours(start, 1440).find((minute) => !has(minute)) ?? 1440)].join(" ");
        stretches.set(key, (stretches.get(key) ?? 0) | (1 << day));
      }
    }
  }
  return [...stretches].map(([key, days]) => {
    const [level, start, end] = key.split(" ");
    return { level, start, end, days: daysText(days) };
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
    titled(w.level), w.days, w.start && `from ${w.start}`, w.end && `until ${w.end}`, weeksText(w.weeks),
    w.first_date && `from ${w.first_date}`, w.last_date && `until ${w.last_date}`,
  ].filter(Boolean).join(" "));
  return [
    row(setting("Whose", "kind", kinds.map((k) => [k, capitalised(k)]), kind, { name: "" }),
      setting("Name", "name", names, name, { kind }),
      !session.readOnly && el("fieldset.days", {}, el("legend", {}, "Paint with"), brushes)),
    paintGrid(paint, shownHours(book), keep),
    !session.readOnly &&
      el("p.muted", {}, "Drag across the week, or use the arrow keys and Space. A day's name paints all of it."),
    dated.length > 0 && box("On certain dates or at other times", bullets(dated),
      el("p", {}, el("a", { href: address("data", { part: "table", sheet: "availability" }) },
        "Edit these in the table"))),
  ];
}

/**
 * @param {Book} book
 * @returns {number[]} the half hours in which classes may be held
 */
function shownHours(book) {
  const sheet = sheetOf(book, "times");
  const times = sheet.Rows.map((cells) => named(sheet, cells)).filter((t) => minutesOf(t.end) > minutesOf(t.start));
  const start = times.reduce((least, t) => Math.min(least, minutesOf(t.start)), 9 * 60);
  const end = times.reduce((most, t) => Math.max(most, minutesOf(t.end)), 17 * 60);
  return halfHours(Math.floor(start / 60) * 60, Math.min(Math.ceil(end / 60) * 60, 1440));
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
  /** @type {(day: number, minute: number) => void} */
  const show = (day, minute) => {
    const [level, sign, label] = BRUSHES.find(([l]) => paint.get(`${day} ${minute}`)?.has(l)) ?? ["", "", "Free"];
    const looks = { className: level, textContent: sign, ariaLabel: `${DAYS[day]} ${clock(minute)}: ${label}` };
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
  const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -HALF_HOUR], ArrowDown: [0, HALF_HOUR] };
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
      cells.get(`${day + arrows[event.key][0]} ${minute + arrows[event.key][1]}`)?.focus();
    });
  };
  const head = el("tr", {}, el("th", { scope: "col" }, "Time"), DAYS.map((name, day) =>
    el("th", { scope: "col" }, button(name.slice(0, 3), () => apply(day, halfHours(0, 1440))))));
  return el("div.card", {}, el("table.paint", {}, el("thead", {}, head), el("tbody", {}, minutes.map((minute) =>
    el("tr", {}, el("th", { scope: "row" }, el(minute % 60 ? "span.unseen" : "span", {}, clock(minute))),
      DAYS.map((_, day) => el("td", {}, cell(day, minute))))))));
}

// Picking a meeting up and putting it down, by pointer or by keyboard.

import { append, button, byId, count, el, keyOf } from "/shared/dom.js";
import { gridItem } from "/shared/grid.js";
import { t } from "/shared/words.js";
import { ask } from "./api.js";
import { hoursOf, inLanes, nameOnly } from "./blocks.js";
import { attempt, consequenceList, editOf } from "./panel.js";
import { complain, failureNotice, fill, on } from "./ui.js";
import { placeText, signed, startText } from "./words.js";
/** @import { Column } from "./blocks.js" */
/** @import { Meeting, Slot } from "./session.js" */
/** @import { Scene } from "./timetable.js" */

/** @typedef {{to: Slot, room: string, breaks: number, cost: number, here?: boolean}} Place */
/** @typedef {{scene: Scene, meeting: Meeting, places: Map<Element, Place>, over?: Place, from: Element | null}} Hand */

/** @type {Hand | undefined} */
let hand;

export const isCarrying = () => hand !== undefined;

/** @type {(place: Place) => string} */
export function verdict({ here: isHere, breaks, cost }) {
  if (isHere) return t("where it is now");
  if (breaks) return t("breaks {rules}", count(breaks, "rule"));
  return cost ? t("fits, cost {cost}", signed(cost)) : t("fits");
}

/** @type {(place: Place) => [look: string, sign: string]} */
function lookOf({ here: isHere, breaks, cost }) {
  if (isHere) return ["now", "●"];
  if (breaks) return ["breaks", "✕"];
  return cost > 0 ? ["costs", signed(cost)] : ["free", cost ? `✓ ${signed(cost)}` : "✓"];
}

export function putDown() {
  if (!hand) return;
  const { from } = hand;
  const hadFocus = document.activeElement?.closest(".place, #carrying");
  hand = undefined;
  for (const item of document.querySelectorAll("li.offer, li.shadow")) item.remove();
  document.body.classList.remove("carrying");
  document.querySelector("#carrying")?.replaceChildren();
  if (hadFocus && from instanceof HTMLElement) from.focus({ preventScroll: true });
}

/**
 * @param {Scene} scene
 * @param {Meeting} meeting
 * @param {boolean} takeFocus
 */
export async function pickUp(scene, meeting, takeFocus) {
  putDown();
  /** @type {Hand} */
  const held = { scene, meeting, places: new Map(), from: document.activeElement };
  hand = held;
  const narrowed =
    { room: scene.kind === "room" ? scene.name : "", day: scene.kind === "day" ? 1 << scene.columns[0].day : 0 };
  /** @type {Place[]} */
  const places = await ask("places", { term: scene.board.term, ...nameOnly(meeting), ...narrowed }).catch((error) => {
    putDown();
    throw error;
  }) ?? [];
  if (hand !== held) return;
  const lists = document.querySelectorAll(".week .day ol");
  for (const [i, column] of scene.columns.entries()) append(lists[i], offers(held, column, places));
  document.body.classList.add("carrying");
  const free = places.filter((p) => !p.breaks && !p.here).length;
  const none = meeting.pinned ? t("It is pinned. Unpin it to move it.")
    : t("The term's data offers it no other place here.");
  fill(byId("carrying"), el("section.card.box.panel", {}, el("h3", {}, t("Moving {section}", keyOf(meeting))),
    el("p.muted", {},
      places.some((p) => !p.here) ? t("It fits in {number} of {total} places.", free, places.length) : none),
    el("p.signs", {}, el("span.tag.good", {}, t("✓ Fits")), el("span.tag", {}, t("+3 Costs more")),
      el("span.tag.bad", {}, t("✕ Breaks a rule"))),
    el("div", { id: "why", "aria-live": "polite" }),
    el("p.muted.keys", {}, t("Arrow keys choose a place, Enter drops it there, and Esc leaves it.")),
    button(t("Leave it where it is"), putDown)));
  const markers = [...held.places.keys()];
  const first = markers.find((marker) => held.places.get(marker)?.here) ?? markers[0];
  first?.setAttribute("tabindex", "0");
  if (takeFocus && first instanceof HTMLElement) first.focus();
}

/** @type {(place: Place, column: Column) => boolean} */
const isIn = (place, column) =>
  Boolean(place.to.days & (1 << column.day)) && (column.room === undefined || column.room === place.room);

/**
 * Marks where each place starts. Places overlap, so a marker reaches only to the next.
 * @param {Hand} held
 * @param {Column} column
 * @param {Place[]} places
 * @returns {HTMLElement[]}
 */
function offers(held, column, places) {
  const own = places.filter((place) => isIn(place, column));
  const starts = own.map((place) => place.to.start).sort((a, b) => a - b);
  const spans = own.map((place) => {
    const { start, end } = place.to;
    return { place, start, end: Math.min(end, starts.find((other) => other >= start + 30) ?? end) };
  });
  return inLanes(spans).map((span) => {
    const [look, sign] = lookOf(span.place);
    const label = `${placeText(span.place.to, span.place.room)}: ${verdict(span.place)}`;
    const content = el(`button.place.${look}`, { type: "button", tabindex: -1, "aria-label": label },
      el("span.time", {}, startText(span.start)), el("span", {}, sign));
    held.places.set(content, span.place);
    const item = gridItem({ ...span, shade: 0, content }, ...hoursOf(held.scene.board.frame));
    item.className = "offer";
    return item;
  });
}

/** @type {(target: EventTarget | null) => Place | undefined} */
const placeAt = (target) => hand?.places.get((target instanceof Element && target.closest(".place")) || document.body);

/**
 * Shows how far the meeting would reach at a place, and asks the scorer what it would do there.
 * @param {Place | undefined} place
 */
async function consider(place) {
  const held = hand;
  if (!held || !place || held.over === place) return;
  held.over = place;
  const { board, columns } = held.scene;
  for (const item of document.querySelectorAll("li.shadow")) item.remove();
  document.querySelectorAll(".week .day ol").forEach((list, i) => {
    if (!isIn(place, columns[i])) return;
    const shadow = gridItem({ ...place.to, lane: 0, lanes: 1, shade: 0, content: null }, ...hoursOf(board.frame));
    shadow.className = "shadow";
    list.append(shadow);
  });
  const title = el("p", {}, el("b", {}, placeText(place.to, place.room)), `: ${verdict(place)}.`);
  fill(byId("why"), title);
  await new Promise((resolve) => setTimeout(resolve, 80)); // the pointer may only be passing
  if (hand !== held || held.over !== place || place.here) return;
  const why = await ask("weigh", editOf(board, held.meeting, { to: place.to, room: place.room }))
    .then(consequenceList, failureNotice);
  if (hand === held && held.over === place) fill(byId("why"), title, why);
}

/** @param {Place | undefined} place */
function drop(place) {
  const held = hand;
  putDown();
  if (!held || !place || place.here) return;
  attempt(held.scene.board, held.meeting, { to: place.to, room: place.room }).catch(complain);
}

/**
 * @param {HTMLElement} block
 * @param {Scene} scene
 * @param {Meeting} meeting
 */
export function makeMovable(block, scene, meeting) {
  block.classList.add("movable");
  block.setAttribute("aria-keyshortcuts", "Space");
  on(block, "keydown", (event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    pickUp(scene, meeting, true).catch(complain);
  });
  // A finger scrolls. It moves a meeting with the button in its details.
  on(block, "pointerdown", (down) => {
    if (down.button !== 0 || down.pointerType === "touch") return;
    const dragging = new AbortController();
    const { signal } = dragging;
    /** @type {HTMLElement | undefined} */
    let ghost;
    addEventListener("pointermove", (event) => {
      if (!ghost && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > 6) {
        ghost = document.body.appendChild(el("div.ghost", { "aria-hidden": "true" }, keyOf(meeting)));
        pickUp(scene, meeting, false).catch(complain);
      }
      ghost?.style.setProperty("translate", `${event.clientX + 14}px ${event.clientY + 10}px`);
      if (ghost && hand) scrollBy(0, event.clientY > innerHeight - 40 ? 14 : event.clientY < 40 ? -14 : 0);
    }, { signal });
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, (event) => {
        dragging.abort();
        ghost?.remove();
        if (ghost) drop(type === "pointerup" ? placeAt(event.target) : undefined);
      }, { signal });
    }
  });
}

/**
 * @param {Element} marker
 * @param {string} key
 * @returns {Element | undefined} the one that an arrow key leads to
 */
function neighbour(marker, key) {
  const columns = [...document.querySelectorAll(".week .day")].map((day) => [...day.querySelectorAll(".place")])
    .filter((markers) => markers.length);
  const at = columns.findIndex((markers) => markers.includes(marker));
  const step = key === "ArrowDown" || key === "ArrowRight" ? 1 : -1;
  if (key === "ArrowDown" || key === "ArrowUp") return columns[at][columns[at].indexOf(marker) + step];
  /** @type {(other: Element) => number} */
  const distance = (other) => Math.abs((placeAt(other)?.to.start ?? 0) - (placeAt(marker)?.to.start ?? 0));
  return columns[at + step]?.sort((a, b) => distance(a) - distance(b))[0];
}

addEventListener("pointerover", (event) => consider(placeAt(event.target)));
addEventListener("focusin", (event) => consider(placeAt(event.target)));
addEventListener("click", (event) => placeAt(event.target) && drop(placeAt(event.target)));
addEventListener("keydown", (event) => {
  if (event.key === "Escape") putDown();
  if (!event.key.startsWith("Arrow") || !(event.target instanceof Element) || !placeAt(event.target)) return;
  event.preventDefault();
  const next = neighbour(event.target, event.key);
  if (next instanceof HTMLElement) next.focus();
});

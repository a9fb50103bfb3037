// Forms, dialogs and messages.

import { append, button, byId, drawSome, el, tableHead } from "/shared/dom.js";
import { clock } from "/shared/grid.js";
import { t } from "/shared/words.js";
import { Failure, post, saveFile } from "./api.js";
import { addressWith, go, here, refresh, session } from "./session.js";
import { eachDay, offeredDays, periods, shortDay } from "./words.js";
/** @import { Attributes, Content } from "/shared/dom.js" */
/** @import { Message } from "./api.js" */
/** @import { Settings } from "./session.js" */

/** @typedef {string | [value: string | number, label: string]} Choice */
/** @typedef {Record<string, string>} Values */

/**
 * @template {HTMLElement} E
 * @template {keyof HTMLElementEventMap} K
 * @param {E} element
 * @param {K} type
 * @param {(event: HTMLElementEventMap[K]) => void} listener
 * @returns {E}
 */
export function on(element, type, listener) {
  element.addEventListener(type, listener);
  return element;
}

/**
 * @param {Element} parent
 * @param {Content[]} content
 */
export function fill(parent, ...content) {
  parent.replaceChildren();
  append(parent, content);
}

/** @type {(error: unknown) => string} */
export const errorText = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Shows what the last action said. A warning stays until it is closed.
 * @param {Message[]} messages
 */
export function say(messages) {
  const isWarning = messages.some((m) => m.kind === "warning");
  const toast = el(isWarning ? "div.toast.warning" : "div.toast", {},
    el("div", {}, messages.map((m) => el("p", {}, m.text))), button(t("Close"), () => toast.remove()));
  fill(byId("toasts"), messages.length > 0 && toast);
  if (!isWarning) setTimeout(() => toast.remove(), 5000 + 2000 * messages.length);
}

/** @type {(error: unknown) => void} */
export const complain = (error) => say([{ kind: "warning", text: errorText(error) }]);

/**
 * Stores something, says what came of it, and shows the file as it then is.
 * @param {string} name
 * @param {object} request
 * @param {string} [next] the address to go on to
 */
export async function store(name, request, next) {
  try {
    const { messages } = await post(name, request);
    await refresh();
    await go(next ?? location.hash);
    say(messages);
  } catch (error) {
    if (error instanceof Failure && error.isConflict && (await refresh())) await session.redraw();
    throw error;
  }
}

/**
 * @param {string} name of the file
 * @param {string} call
 * @param {object} request
 */
export async function download(name, call, request) {
  const { value, messages } = await post(call, request);
  saveFile(name, value);
  say(messages);
}

/**
 * A button that ignores clicks while its work goes on, and reports a failure.
 * @param {string} label
 * @param {() => unknown} work
 * @param {Attributes} attributes
 * @returns {HTMLElement}
 */
export function action(label, work, attributes = {}) {
  const element = el("button", { type: "button", "data-key": label, ...attributes }, label);
  return on(element, "click", () => busy(element, work).catch(complain));
}

/**
 * @param {HTMLElement} element
 * @param {() => unknown} work
 */
async function busy(element, work) {
  if (element.ariaBusy === "true") return;
  element.ariaBusy = "true";
  try {
    await work();
  } finally {
    element.ariaBusy = null;
  }
}

export const PRIMARY = { class: "primary" };

/** @type {(name: string, attributes?: Attributes) => HTMLInputElement} */
export const input = (name, attributes) =>
  /** @type {HTMLInputElement} */ (el("input", { name, "data-key": name, autocomplete: "off", ...attributes }));

/**
 * @param {string} name
 * @param {Choice[]} choices
 * @param {string | number} [chosen]
 * @returns {HTMLSelectElement}
 */
export function select(name, choices, chosen) {
  const options = choices.map((choice) => {
    const [value, label] = typeof choice === "string" ? [choice, choice] : choice;
    return el("option", { value, selected: String(value) === String(chosen) && "" }, label);
  });
  return /** @type {HTMLSelectElement} */ (el("select", { name, "data-key": name }, options));
}

/**
 * A list that changes one setting of the address.
 * @param {string} label
 * @param {string} name
 * @param {Choice[]} choices
 * @param {string | number} [chosen]
 * @param {Settings} [along] other settings to change with it
 * @returns {HTMLElement}
 */
export function setting(label, name, choices, chosen = here()[name], along = {}) {
  const list = select(name, choices, chosen);
  return field(label, on(list, "change", () => go(addressWith({ ...along, [name]: list.value }))));
}

/** @type {(label: string, control: Content, hint?: string) => HTMLElement} */
export const field = (label, control, hint) =>
  el("label.field", {}, el("span", {}, label), control, hint && el("small", {}, hint));

/** @type {(name: string, label: string, checked?: boolean) => HTMLElement} */
export const tickBox = (name, label, checked = false) =>
  el("label.tick", {}, input(name, { type: "checkbox", checked: checked && "" }), label);

/** @type {(label: string, days?: number) => HTMLElement} */
export const dayBoxes = (label, days = 0) => el("fieldset.days", {}, el("legend", {}, label),
  eachDay(127).filter((day) => offeredDays().includes(day) || days & (1 << day))
    .map((day) => tickBox(`day${day}`, shortDay(day), Boolean(days & (1 << day)))));

/**
 * Asks for a clock time, or for a period in a term that has its own. Its value is a clock time either way.
 * @param {"start" | "end"} edge which is also its name
 * @param {string} value
 * @param {boolean} required
 * @returns {HTMLInputElement | HTMLSelectElement}
 */
export function timeInput(edge, value = "", required = false) {
  /** @type {Choice[]} */
  const choices = periods().map((period) => [clock(period[edge] % 1440), period.name]);
  const chosen = value === "24:00" ? "00:00" : value;
  if (choices.length === 0) return input(edge, { type: "time", value: chosen, required: required && "" });
  if (chosen && !choices.some(([time]) => time === chosen)) choices.push(chosen);
  return select(edge, required ? choices : ["", ...choices], chosen);
}

/** @type {(values: Values) => number} */
export const tickedDays = (values) => eachDay(127).reduce((days, i) => (values[`day${i}`] ? days | (1 << i) : days), 0);

/** @type {(...content: Content[]) => HTMLElement} */
export const row = (...content) => el("div.row", {}, content);

/** @type {(element: HTMLElement) => Values} */
export const valuesOf = (element) =>
  /** @type {Values} */ (Object.fromEntries(new FormData(/** @type {HTMLFormElement} */ (element))));

/**
 * A form that keeps what was typed, and says why, if its work fails.
 * @param {Content} fields
 * @param {string} label of its button
 * @param {(values: Values) => unknown} work
 * @param {Content} others further buttons
 * @returns {HTMLElement}
 */
export function form(fields, label, work, others = null) {
  const fault = el("div", { role: "alert" });
  const submit = el("button.primary", { type: "submit" }, label);
  const element = el("form", {}, fields, fault, el("div.buttons", {}, submit, others));
  return on(element, "submit", (event) => {
    event.preventDefault();
    fill(fault);
    busy(submit, () => work(valuesOf(element))).catch((error) => fill(fault, failureNotice(error)));
  });
}

/** @type {(error: unknown) => HTMLElement} */
export const failureNotice = (error) => el("div.notice.bad", {}, el("p.lines", {}, errorText(error)),
  error instanceof Failure && bullets(error.problems.map((p) => p.Message)));

/** @type {(lines: Content[] | null) => Content} */
export const bullets = (lines) => Boolean(lines?.length) &&
  el("ul.bullets", {}, lines?.map((line) => el("li", {}, line)));

/**
 * @param {string} title
 * @param {(close: () => void) => Content} content
 */
export function dialog(title, content) {
  const box = /** @type {HTMLDialogElement} */ (el("dialog.card", { "aria-label": title }));
  const close = () => {
    box.close();
    box.remove();
  };
  fill(box, el("h2", {}, title), content(close));
  document.body.append(on(box, "close", close));
  box.showModal();
}

/**
 * @param {string} title
 * @param {Content} fields
 * @param {string} label
 * @param {(values: Values) => unknown} work
 */
export function formDialog(title, fields, label, work) {
  dialog(title, (close) => form(fields, label, async (values) => {
    await work(values);
    close();
  }, button(t("Cancel"), close)));
}

/** @type {(title: string, about?: Content, ...actions: Content[]) => HTMLElement} */
export const pageHead = (title, about, ...actions) => el("div.page-head", {},
  el("div", {}, el("h2", { tabindex: -1 }, title), about && el("p.muted", {}, about)), el("div.buttons", {}, actions));

/** @type {(label: string, links: [text: string, to: string, current: boolean][]) => HTMLElement} */
export const pills = (label, links) => el("nav.pills", { "aria-label": label },
  links.map(([text, to, current]) => el("a", { href: to, "aria-current": current && "page", "data-key": text }, text)));

/** @type {(title: string, ...content: Content[]) => HTMLElement} */
export const box = (title, ...content) => el("section.card.box", {}, el("h3", {}, title), content);

/**
 * @template T
 * @param {string} label
 * @param {string[]} headings
 * @param {T[]} entries
 * @param {(entry: T) => Content[]} cells
 * @returns {Content}
 */
export function listTable(label, headings, entries, cells) {
  const body = el("tbody");
  const more = drawSome(body, entries, (entry) => el("tr", {}, cells(entry).map((cell) => el("td", {}, cell))));
  const table = el("table", {}, tableHead(...headings), body);
  return [el("div.card.scroll", { role: "region", "aria-label": label, tabindex: 0 }, table), more];
}

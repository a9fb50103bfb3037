// Helpers for both pages and for the browser app. Users' text only ever becomes text nodes: the pages'
// security policy refuses innerHTML outright.

import { catalogue, numeral, t } from "./words.js";

/** @typedef {Node | string | null | undefined | false | Content[]} Content */
/** @typedef {Record<string, string | number | false | null | undefined>} Attributes */

/**
 * Makes an element from "tag.class.class". Attributes that start with "--" set CSS variables.
 * @param {string} selector
 * @param {Attributes} attributes
 * @param {Content[]} content
 * @returns {HTMLElement}
 */
export function el(selector, attributes = {}, ...content) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value == null) continue;
    if (name.startsWith("--")) element.style.setProperty(name, String(value));
    else element.setAttribute(name, String(value));
  }
  append(element, content);
  return element;
}

/**
 * @param {Element} parent
 * @param {Content} content
 */
export function append(parent, content) {
  if (Array.isArray(content)) for (const part of content) append(parent, part);
  else if (content) parent.append(content);
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Puts a separator between the parts that are not empty.
 * @param {Content[]} parts
 * @param {string} separator
 * @returns {Content[]}
 */
export function joined(parts, separator) {
  return parts.filter(Boolean).flatMap((part, i) => (i ? [separator, part] : [part]));
}

/**
 * @param {number} n
 * @param {string} noun
 * @returns {string} such as "1 room" or "1,200 classes"
 */
export function count(n, noun) {
  const forms = catalogue.counts[noun];
  if (forms) return (forms[new Intl.PluralRules(catalogue.tag).select(n)] ?? forms.other).replace("{n}", numeral(n));
  return `${numeral(n)} ${noun}${n === 1 ? "" : /(s|sh|ch)$/.test(noun) ? "es" : "s"}`;
}

/** Letters that Unicode does not split into a base and an accent. @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ς: "σ" };

/**
 * Drops case, accents and punctuation, so that "nunez" finds "Núñez" and "math101" finds "MATH-101".
 * @param {string} text
 * @returns {string}
 */
export function fold(text) {
  const bare = text.normalize("NFKD").toLowerCase().replace(/[\p{M}\p{P}\s]/gu, "");
  return bare.replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN_LETTERS[letter]);
}

/**
 * @param {string[]} fields
 * @returns {string} what a matcher searches
 */
export function searchable(fields) {
  return fields.map(fold).join(" ");
}

/**
 * @param {string} query
 * @returns {(text: string) => boolean} whether searchable text holds every word of the query
 */
export function matcher(query) {
  const words = query.split(/\s+/).map(fold);
  return (text) => words.every((word) => text.includes(word));
}

/** @type {(word: string) => string} */
export const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

/** @type {(section: {course: string, section?: string}) => string} */
export const keyOf = (section) => section.course + (section.section ? "/" + section.section : "");

/**
 * @param {string} label
 * @param {() => void} action
 * @returns {HTMLElement}
 */
export function button(label, action) {
  const element = el("button", { type: "button" }, label);
  element.addEventListener("click", action);
  return element;
}

/** How many entries of a long list are drawn before the reader asks for the rest. */
const FIRST_ENTRIES = 100;

/**
 * Draws a list's first entries into parent, and returns a button for the rest if there are more.
 * @template T
 * @param {HTMLElement} parent
 * @param {T[]} entries
 * @param {(entry: T) => Content} draw
 * @returns {Content}
 */
export function drawSome(parent, entries, draw) {
  append(parent, entries.slice(0, FIRST_ENTRIES).map(draw));
  if (entries.length <= FIRST_ENTRIES) return null;
  const more = button(t("Show all {number}", numeral(entries.length)), () => {
    const last = parent.lastElementChild;
    append(parent, entries.slice(FIRST_ENTRIES).map(draw));
    if (document.activeElement === more) last?.nextElementSibling?.querySelector("a")?.focus();
    more.remove();
  });
  more.className = "more";
  return more;
}

/** @type {(...names: string[]) => HTMLElement} */
export const tableHead = (...names) =>
  el("thead", {}, el("tr", {}, names.map((name) => el("th", { scope: "col" }, name))));

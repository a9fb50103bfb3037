// The reader's language. Each page holds that language's catalogue, whose keys are the English.

/**
 * @typedef {object} Catalogue
 * @property {string} tag
 * @property {string} credit who made the translation
 * @property {string[]} weekdays from Monday
 * @property {string[]} shortWeekdays
 * @property {string[]} shortMonths
 * @property {Record<string, Record<string, string>>} counts by noun and plural form
 * @property {Record<string, string>} messages
 */

/** @type {Catalogue} */
export const catalogue = JSON.parse(document.getElementById("words")?.textContent ?? "");

/**
 * Translates a message whose arguments may be elements.
 * @template T
 * @param {string} english with a {name} for each argument in turn
 * @param {T[]} values
 * @returns {(string | T)[]}
 */
export function phrase(english, ...values) {
  /** @type {string[]} */
  const names = english.match(/\{\w+\}/g) ?? [];
  const text = Object.hasOwn(catalogue.messages, english) ? catalogue.messages[english] : english;
  return text.split(/(\{\w+\})/).map((part, i) => (i % 2 ? values[names.indexOf(part)] : part));
}

/** @type {(english: string, ...values: (string | number)[]) => string} */
export const t = (english, ...values) => phrase(english, ...values).join("");

/** @type {(n: number) => string} */
export const numeral = (n) => n.toLocaleString(catalogue.tag);

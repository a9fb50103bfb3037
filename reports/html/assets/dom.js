// Helpers for both pages. Users' text only ever becomes text nodes: the pages'
// security policy refuses innerHTML outright.

/** @typedef {Node | string | null | undefined | false | Content[]} Content */
/** @typedef {Record<string, string | number | false | null | undefined>} Attributes */

/**
 * Makes an element from "tag.class.class". Attributes that start with "--" set CSS variables.
 * @param {string} selector
 * @param {Attributes} attributes
 * @param {Content[]} content
 * @returns {HTMLElement}
 */
function el(selector, attributes = {}, ...content) {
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
function append(parent, content) {
  if (Array.isArray(content)) content.forEach((part) => append(parent, part));
  else if (content) parent.append(content);
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Puts a separator between the parts that are not empty.
 * @param {Content[]} parts
 * @param {string} separator
 * @returns {Content[]}
 */
function joined(parts, separator) {
  return parts.filter(Boolean).flatMap((part, i) => (i ? [separator, part] : [part]));
}

/**
 * @param {number} n
 * @param {string} noun
 * @returns {string} such as "1 room" or "1,200 classes"
 */
function count(n, noun) {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : /(s|sh|ch)$/.test(noun) ? "es" : "s"}`;
}

/** Letters that Unicode does not split into a base and an accent. @type {Record<string, string>} */
const PLAIN_LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ς: "σ" };

/**
 * Drops case, accents and punctuation, so that "nunez" finds "Núñez" and "math101" finds "MATH-101".
 * @param {string} text
 * @returns {string}
 */
function fold(text) {
  const bare = text.normalize("NFKD").toLowerCase().replace(/[\p{M}\p{P}\s]/gu, "");
  return bare.replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN_LETTERS[letter]);
}

/**
 * @param {string[]} fields
 * @returns {string} what a matcher searches
 */
function searchable(fields) {
  return fields.map(fold).join(" ");
}

/**
 * @param {string} query
 * @returns {(text: string) => boolean} whether searchable text holds every word of the query
 */
function matcher(query) {
  const words = query.split(/\s+/).map(fold);
  return (text) => words.every((word) => text.includes(word));
}

const searchBox = /** @type {HTMLInputElement} */ (byId("search"));
searchBox.closest("search")?.removeAttribute("hidden");

addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== searchBox && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  }
});

// Pieces that several views are made of.

/** @typedef {{title: string, tab?: string, content: Content}} View */

/** How many entries of a long list are drawn before the reader asks for the rest. */
const FIRST_ENTRIES = 100;

/**
 * @param {string} eyebrow
 * @param {string} title
 * @param {Content[]} details
 * @returns {HTMLElement}
 */
function heading(eyebrow, title, ...details) {
  return el("div.heading", {},
    el("div", {},
      eyebrow && el("p.eyebrow", {}, eyebrow),
      el("h2", { tabindex: -1 }, title),
      details.some(Boolean) && el("p.muted", {}, joined(details, " · "))),
    button("Print", () => print()));
}

/**
 * @param {string} label
 * @param {() => void} action
 * @returns {HTMLElement}
 */
function button(label, action) {
  const element = el("button", { type: "button" }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * Draws a list's first entries into parent, and returns a button for the rest if there are more.
 * @template T
 * @param {HTMLElement} parent
 * @param {T[]} entries
 * @param {(entry: T) => Content} draw
 * @returns {Content}
 */
function drawSome(parent, entries, draw) {
  append(parent, entries.slice(0, FIRST_ENTRIES).map(draw));
  if (entries.length <= FIRST_ENTRIES) return null;
  const more = button(`Show all ${entries.length.toLocaleString("en")}`, () => {
    const last = parent.lastElementChild;
    append(parent, entries.slice(FIRST_ENTRIES).map(draw));
    if (document.activeElement === more) last?.nextElementSibling?.querySelector("a")?.focus();
    more.remove();
  });
  more.className = "more";
  return more;
}

/** @type {(...names: string[]) => HTMLElement} */
const tableHead = (...names) => el("thead", {}, el("tr", {}, names.map((name) => el("th", { scope: "col" }, name))));

/**
 * A row per meeting.
 * @param {Section[]} sections
 * @returns {Content}
 */
function sectionTable(sections) {
  const table = el("table.listing.stacks", {}, tableHead("Section", "Title", "Time", "Room", "Lecturer"));
  const more = drawSome(table, sections, (section) => {
    const isDivided = meetingsOf(section).some((m) => m.lecturers?.length !== section.lecturers?.length);
    return el("tbody", {}, meetingsOf(section).map((meeting, i) => {
      const clash = clashes.get(section.meetings[i]);
      return el(i ? "tr.continued" : "tr", {},
        el("th", { scope: "row" }, i ? el("span.unseen", {}, keyOf(section)) : sectionLink(section)),
        el("td", {}, !i && section.title),
        el("td", {}, meeting.when ?? el("span.tag", {}, "No time set"),
          meeting.type && [" ", el("span.muted", {}, `(${meeting.type})`)],
          clash && [" ", clash === "hard" ? el("span.tag.bad", {}, "Clash") : el("span.tag", {}, "Inherited clash")],
          meeting.dates && el("small", {}, meeting.dates)),
        el("td", {}, meeting.room !== undefined && resourceLink("room", meeting.room)),
        el("td", {}, (!i || isDivided) && resourceLinks("lecturer", meeting.lecturers)));
    }));
  });
  return [el("div.card.scroll", {}, table), more];
}

/**
 * @param {Kind} kind
 * @param {Resource[]} resources
 * @returns {HTMLElement}
 */
function directory(kind, resources) {
  return el("ul.directory", {}, resources.map((r) => el("li", {},
    el("a.card", { href: href(kind, r.name) }, r.name, " ",
      el("small", {}, joined([r.detail, weeklyHours(r)], " · "))))));
}

/** @type {(resource: Resource) => string} */
function weeklyHours({ week, minutes }) {
  if (!week) return "No timed classes";
  return `${week.some((block) => block.weeks || block.only) ? "up to " : ""}${hoursText(minutes)} a week`;
}

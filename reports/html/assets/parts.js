// Pieces that several views are made of.

import {
  clashes, data, hoursText, KINDS, meetingsOf, resourceHref, resourceLink, resourceLinks, sectionLink,
} from "./data.js";
import { button, count, drawSome, el, joined, keyOf, tableHead } from "./dom.js";
import { t } from "./words.js";
/** @import { Kind, Resource, Section } from "./data.js" */
/** @import { Content } from "./dom.js" */

/** @typedef {{title: string, tab?: string, content: Content}} View */

/**
 * @param {string} eyebrow
 * @param {string} title
 * @param {Content[]} details
 * @returns {HTMLElement}
 */
export function heading(eyebrow, title, ...details) {
  return el("div.heading", {},
    el("div", {},
      eyebrow && el("p.eyebrow", {}, eyebrow),
      el("h2", { tabindex: -1 }, title),
      details.some(Boolean) && el("p.muted", {}, joined(details, " · "))),
    button(t("Print"), () => print()));
}

/**
 * A row per meeting.
 * @param {Section[]} sections
 * @returns {Content}
 */
export function sectionTable(sections) {
  const table = el("table.listing.stacks", {},
    tableHead(t("Section"), t("Title"), t("Time"), t("Room"), t("Lecturer")));
  const more = drawSome(table, sections, (section) => {
    const isDivided = meetingsOf(section).some((m) => m.lecturers?.length !== section.lecturers?.length);
    return el("tbody", {}, meetingsOf(section).map((meeting, i) => {
      const clash = clashes.get(section.meetings[i]);
      return el(i ? "tr.continued" : "tr", {},
        el("th", { scope: "row" }, i ? el("span.unseen", {}, keyOf(section)) : sectionLink(section)),
        el("td", {}, !i && section.title),
        el("td", {}, meeting.when ?? el("span.tag", {}, t("No time set")),
          meeting.type && [" ", el("span.muted", {}, `(${meeting.type})`)],
          clash && [" ",
            clash === "hard" ? el("span.tag.bad", {}, t("Clash")) : el("span.tag", {}, t("Inherited clash"))],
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
export function directory(kind, resources) {
  return el("ul.directory", {}, resources.map((r) => el("li", {},
    el("a.card", { href: resourceHref(kind, r) }, r.name, " ",
      el("small", {}, joined([r.detail, kind !== "student" && weeklyHours(r)], " · "))))));
}

/** @type {(resource: Resource) => string} */
export function weeklyHours({ week, minutes }) {
  if (!week) return t("No timed classes");
  const varies = week.some((block) => block.weeks || block.only);
  return varies ? t("up to {hours} a week", hoursText(minutes)) : t("{hours} a week", hoursText(minutes));
}

/** @returns {HTMLElement} how many there are of each kind, as links to their lists */
export function figures() {
  const figure = (/** @type {number} */ n, /** @type {string} */ noun) => {
    const [, number, rest] = count(n, noun).match(/^(\S*)(.*)/) ?? [];
    return n > 0 && el("li", {}, el("a.card", { href: `#${noun}s` }, el("b", {}, number), rest));
  };
  return el("ul.figures", {}, figure(data.sections.length, "section"),
    KINDS.map((kind) => figure(data.resources[kind].length, kind)));
}

// The overview, the lists, and the page of each section, room, lecturer and group.

import { checksOf } from "./checks.js";
import { data, findSections, href, KINDS, lacksTime, resourceLinks, sectionLink } from "./data.js";
import { byId, capitalised, count, el, fold, joined, keyOf, matcher } from "./dom.js";
import { peaksTable } from "./heat.js";
import { directory, heading, sectionTable, weeklyHours } from "./parts.js";
import { weekGrid } from "./week.js";
/** @import { Kind } from "./data.js" */
/** @import { View } from "./parts.js" */

/** @returns {View} */
export function overview() {
  const figure = (/** @type {number} */ n, /** @type {string} */ noun) => n > 0 &&
    el("li", {}, el("a.card", { href: `#${noun}s` },
      el("b", {}, n.toLocaleString("en")), n === 1 ? ` ${noun}` : ` ${noun}s`));
  const untimed = data.sections.filter(lacksTime).length;
  const [hard, inherited] = ["hard", "inherited"].map((level) => data.checks.filter((c) => c.level === level).length);
  return {
    title: "Overview",
    tab: "overview",
    content: [
      heading("", "Overview", "Search for a course, or choose from the lists to see a week."),
      el("ul.figures", {}, figure(data.sections.length, "section"),
        KINDS.map((kind) => figure(data.resources[kind].length, kind))),
      data.checked && el(hard ? "p.notice.bad" : "p.notice.good", {},
        hard ? "This timetable has hard violations. " : "No hard violations. ",
        inherited > 0 && `It keeps ${count(inherited, "inherited clash")}. `,
        data.checks.length > 0 && el("a", { href: "#checks" }, "See the checks")),
      untimed > 0 && el("p.notice", {}, `${count(untimed, "section")} with no time set, in whole or in part. `,
        el("a", { href: "#untimed" }, "See which")),
      data.use && peaksTable(data.use),
    ],
  };
}

/** @returns {View} */
export function sectionsView() {
  const untimed = data.sections.filter(lacksTime).length;
  const link = untimed > 0 && el("a", { href: "#untimed" }, `${untimed} with no time set`);
  const top = heading("", "Sections", count(data.sections.length, "section"), link);
  return { title: "Sections", tab: "sections", content: [top, sectionTable(data.sections)] };
}

/** @returns {View} */
export function untimedView() {
  const sections = data.sections.filter(lacksTime);
  const top = heading("Sections", "No time set", count(sections.length, "section"));
  return { title: "No time set", tab: "sections", content: [top, sectionTable(sections)] };
}

/**
 * @param {string} course
 * @param {string | undefined} name
 * @returns {View | undefined}
 */
export function sectionView(course, name) {
  const index = data.sections.findIndex((s) => s.course === course && s.section === name);
  if (index < 0) return undefined;
  const section = data.sections[index];
  const others = data.sections.filter((s) => s.course === course && s !== section);
  return {
    title: keyOf(section),
    tab: "sections",
    content: [
      heading(section.title ? keyOf(section) : "Section", section.title ?? keyOf(section),
        section.students ? count(section.students, "student") : "",
        section.groups && ["Taken by ", resourceLinks("group", section.groups)]),
      sectionTable([section]),
      checksOf((c) => c.sections?.includes(index)),
      others.length > 0 && [el("h3", {}, `Other sections of ${course}`), sectionTable(others)],
    ],
  };
}

/**
 * @param {Kind} kind
 * @returns {View}
 */
export function directoryView(kind) {
  const title = capitalised(kind) + "s";
  const all = data.resources[kind];
  return { title, tab: kind + "s", content: [heading("", title, count(all.length, kind)), directory(kind, all)] };
}

/**
 * @param {Kind} kind
 * @param {string} name
 * @returns {View | undefined}
 */
export function resourceView(kind, name) {
  const all = data.resources[kind];
  const index = all.findIndex((r) => r.name === name);
  if (index < 0) return undefined;
  const resource = all[index];
  const sections = (resource.sections ?? []).map((s) => data.sections[s]);
  const untimed = kind === "room" ? [] : sections.filter(lacksTime);
  const page = el("div", {},
    heading(kind, name, resource.detail,
      sections.length > 0 && count(sections.length, "section"), weeklyHours(resource)),
    untimed.length > 0 && el("p.notice", {}, "No time set: ", joined(untimed.map(sectionLink), ", ")),
    weekGrid(resource.week, kind),
    resource.electives?.map((note) => el("p.footnote", {}, note)),
    sections.length > 0 && [el("h3", {}, "Sections"), sectionTable(sections)],
    checksOf((c) => c.about?.kind === kind && c.about.index === index));
  const others = all.length > 1 && el("nav.card", { "aria-label": capitalised(kind) + "s" },
    el("ul", {}, all.map((r) => el("li", {},
      el("a", { href: href(kind, r.name), "aria-current": r === resource && "page" }, r.name)))));
  return { title: name, tab: kind + "s", content: others ? el("div.beside", {}, others, page) : page };
}

/**
 * @param {string} query
 * @returns {View}
 */
export function searchView(query = "") {
  const matches = matcher(query);
  const sections = findSections(query);
  const resources = KINDS
    .map((kind) => ({ kind, found: data.resources[kind].filter((r) => matches(fold(r.name))) }))
    .filter(({ found }) => found.length);
  const counts = resources.map(({ kind, found }) => count(found.length, kind));
  const summary = [...counts, sections.length > 0 && count(sections.length, "section")]
    .filter(Boolean).join(", ") || "Nothing found. Try fewer words, or part of a name.";
  byId("status").textContent = summary;
  return {
    title: `Search: ${query}`,
    content: [
      heading("Search", query, summary),
      resources.map(({ kind, found }) => [
        el("h3", {}, capitalised(kind) + "s"),
        directory(kind, found.slice(0, 12)),
        found.length > 12 && el("p.muted", {}, `${found.length - 12} more; keep typing to narrow the list.`),
      ]),
      sections.length > 0 && [el("h3", {}, "Sections"), sectionTable(sections)],
    ],
  };
}

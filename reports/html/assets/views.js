// The overview, the lists, and the page of each section, room, lecturer and group.

import { checksOf } from "./checks.js";
import { data, findSections, KINDS, kindTitle, lacksTime, resourceHref, resourceLinks, sectionLink } from "./data.js";
import { byId, count, el, fold, joined, keyOf, matcher } from "./dom.js";
import { peaksTable } from "./heat.js";
import { directory, figures, heading, sectionTable, weeklyHours } from "./parts.js";
import { changeNotice, fileLinks, findView, printedChanges } from "./site.js";
import { weekGrid } from "./week.js";
import { phrase, t } from "./words.js";
/** @import { Kind } from "./data.js" */
/** @import { View } from "./parts.js" */

/** @returns {View} */
export function overview() {
  if (data.site) return findView();
  const untimed = data.sections.filter(lacksTime).length;
  const [hard, inherited] = ["hard", "inherited"].map((level) => data.checks.filter((c) => c.level === level).length);
  return {
    title: t("Overview"),
    tab: "overview",
    content: [
      heading("", t("Overview"), t("Search for a course, or choose from the lists to see a week.")),
      figures(),
      data.checked && el(hard ? "p.notice.bad" : "p.notice.good", {},
        hard ? t("This timetable has hard violations.") : t("No hard violations."), " ",
        inherited > 0 && [t("It keeps {clashes}.", count(inherited, "inherited clash")), " "],
        data.checks.length > 0 && el("a", { href: "#checks" }, t("See the checks"))),
      untimed > 0 && el("p.notice", {},
        t("{sections} with no time set, in whole or in part.", count(untimed, "section")), " ",
        el("a", { href: "#untimed" }, t("See which"))),
      data.use && peaksTable(data.use),
    ],
  };
}

/** @returns {View} */
export function sectionsView() {
  const untimed = data.sections.filter(lacksTime).length;
  const link = untimed > 0 && el("a", { href: "#untimed" }, t("{number} with no time set", untimed));
  const top = heading("", t("Sections"), count(data.sections.length, "section"), link);
  return { title: t("Sections"), tab: "sections", content: [top, sectionTable(data.sections)] };
}

/** @returns {View} */
export function untimedView() {
  const sections = data.sections.filter(lacksTime);
  const top = heading(t("Sections"), t("No time set"), count(sections.length, "section"));
  return { title: t("No time set"), tab: "sections", content: [top, sectionTable(sections)] };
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
      heading(section.title ? keyOf(section) : t("Section"), section.title ?? keyOf(section),
        section.students ? count(section.students, "student") : "",
        section.groups && phrase("Taken by {groups}", resourceLinks("group", section.groups))),
      changeNotice(data.changes?.filter((c) => c.section === keyOf(section))),
      sectionTable([section]),
      checksOf((c) => c.sections?.includes(index)),
      others.length > 0 && [el("h3", {}, t("Other sections of {course}", course)), sectionTable(others)],
    ],
  };
}

/**
 * @param {Kind} kind
 * @returns {View}
 */
export function directoryView(kind) {
  const title = kindTitle(kind);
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
  const isElsewhere = data.site && (data.site.index ? kind !== data.home?.kind || index !== data.home.index :
    kind === "student"); // a site has such a week on a page of its own
  if (index < 0 || isElsewhere) return undefined;
  const resource = all[index];
  const sections = (resource.sections ?? []).map((s) => data.sections[s]);
  const untimed = kind === "room" ? [] : sections.filter(lacksTime);
  const page = el("div", {},
    heading(t(kind), name, resource.detail,
      sections.length > 0 && count(sections.length, "section"), weeklyHours(resource)),
    fileLinks(resource),
    changeNotice(resource.changes),
    untimed.length > 0 && el("p.notice", {}, phrase("No time set: {sections}", joined(untimed.map(sectionLink), ", "))),
    weekGrid(resource.week, kind),
    resource.electives?.map((note) => el("p.footnote", {}, note)),
    printedChanges(resource.changes),
    sections.length > 0 && [el("h3", {}, t("Sections")), sectionTable(sections)],
    checksOf((c) => c.about?.kind === kind && c.about.index === index));
  const others = all.length > 1 && !data.site?.index && el("nav.card", { "aria-label": kindTitle(kind) },
    el("ul", {}, all.map((r) => el("li", {},
      el("a", { href: resourceHref(kind, r), "aria-current": r === resource && "page" }, r.name)))));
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
    .filter(Boolean).join(", ") || t("Nothing found. Try fewer words, or part of a name.");
  byId("status").textContent = summary;
  return {
    title: `${t("Search")}: ${query}`,
    content: [
      heading(t("Search"), query, summary),
      resources.map(({ kind, found }) => [
        el("h3", {}, kindTitle(kind)),
        directory(kind, found.slice(0, 12)),
        found.length > 12 && el("p.muted", {}, t("{number} more; keep typing to narrow the list.", found.length - 12)),
      ]),
      sections.length > 0 && [el("h3", {}, t("Sections")), sectionTable(sections)],
    ],
  };
}

// Week grids. Each day is a list in time order, which is what a screen reader
// hears and a phone shows; on wider screens the style sheet places the items.

/** Red is left out, since it marks clashes. */
const HUES = [212, 150, 36, 258, 186, 96, 292, 58];

/** @type {(part: number) => string} */
const percent = (part) => `${(part * 100).toFixed(3)}%`;

/**
 * @param {Block[] | undefined} blocks
 * @param {Kind} owner whose week it is, which the blocks need not repeat
 * @param {number[]} marked meetings to pick out
 * @returns {Content}
 */
function weekGrid(blocks, owner, marked = []) {
  if (!blocks) return null;
  const firstHour = Math.floor(blocks.reduce((least, b) => Math.min(least, b.start), 1439) / 60);
  const lastMinute = blocks.reduce((most, b) => Math.max(most, b.end, b.start + 20), 0);
  const hours = Math.max(1, Math.ceil(lastMinute / 60) - firstHour);
  const days = [...DAYS.keys()]
    .filter((day) => (day < 5 && data.frame.days.includes(day)) || blocks.some((b) => b.day === day));

  // A course keeps one colour throughout the grid, and neighbours in the catalogue differ.
  const courseOf = (/** @type {Block} */ block) => data.sections[data.meetings[block.meetings[0]].section].course;
  const courses = [...new Set(blocks.map(courseOf))].sort();

  const columns = days.map((day) => {
    const today = blocks.filter((b) => b.day === day).sort((a, b) => a.start - b.start || a.lane - b.lane);
    const items = today.map((block) => el("li", {
      "--top": percent((block.start / 60 - firstHour) / hours),
      "--height": percent((block.end - block.start) / 60 / hours),
      "--left": percent(block.lane / block.lanes),
      "--width": percent(1 / block.lanes),
      "--hue": HUES[courses.indexOf(courseOf(block)) % HUES.length],
    }, blockLink(block, owner, marked)));
    const lanes = today.reduce((most, b) => Math.max(most, b.lanes), 1);
    return el(today.length ? "div.day" : "div.day.empty", { "--lanes": lanes },
      el("h3", {}, DAYS[day]), el("ol", { "aria-label": DAYS[day] }, items));
  });
  const ruler = Array.from({ length: hours }, (_, i) => el("li", {}, hourLabel((firstHour + i) * 60)));
  const week = el("div.week.card.scroll", { "--hours": hours },
    el("ol.hours", { "aria-hidden": "true" }, ruler), columns);
  const weekOne = data.weekOne && blocks.some((b) => b.weeks) && el("p.footnote.muted", {}, `${data.weekOne}.`);
  return [sidewaysHint(week), week, weekOne];
}

/**
 * A tall grid's scroll bar is out of sight, so days past the edge would seem not to exist.
 * @param {HTMLElement} week
 * @returns {HTMLElement}
 */
function sidewaysHint(week) {
  const hint = el("p.sideways.muted", { hidden: "" },
    "This week is wider than the page. Scroll sideways for the rest →");
  new ResizeObserver(() => { hint.hidden = week.scrollWidth <= week.clientWidth; }).observe(week);
  return hint;
}

/**
 * @param {Block} block
 * @param {Kind} owner
 * @param {number[]} marked
 * @returns {HTMLElement}
 */
function blockLink(block, owner, marked) {
  const meetings = block.meetings.map((m) => data.meetings[m]);
  const sections = meetings.map((m) => data.sections[m.section]);
  const distinct = (/** @type {string[]} */ names) => [...new Set(names)].filter(Boolean);
  const rooms = owner === "room" ? [] : meetings.map((m) => (m.room === undefined ? "" : nameOf("room", m.room)));
  const lecturers = owner === "lecturer" ? [] :
    meetings.flatMap((m) => m.lecturers ?? []).map((i) => nameOf("lecturer", i));
  const levels = block.meetings.map((m) => clashes.get(m));
  const isHard = levels.includes("hard");
  const flag = isHard ? "Clash" : levels.includes("inherited") ? "Inherited clash" : "";

  const titles = distinct(sections.map((s) => s.title ?? "")).join(" + ");
  const lines = Object.entries({
    key: distinct(sections.map(keyOf)).join(" + "),
    "limit.only": block.only ?? "",
    "limit.weeks": block.weeks ?? "",
    title: distinct([titles, ...meetings.map((m) => m.type ?? "")]).join(" · "),
    when: block.periods ?? `${clock(block.start)}–${clock(block.end)}`,
    "where.dates": distinct(meetings.map((m) => m.dates ?? "")).join("; "),
    where: distinct([...rooms, ...lecturers]).join(" · "),
  }).filter(([, text]) => text);
  const title = [flag, ...lines.map(([, text]) => text)].filter(Boolean).join("\n");
  const warning = flag && el("span.flag", { role: "img", "aria-label": flag }, "⚠\uFE0E ");
  const link = el("a.block", { href: sectionHref(sections[0]), title },
    lines.map(([name, text]) => (name === "key" ? el("b", {}, warning, text) : el("span." + name, {}, text))));
  link.classList.toggle("bad", isHard);
  link.classList.toggle("marked", block.meetings.some((m) => marked.includes(m)));
  return link;
}

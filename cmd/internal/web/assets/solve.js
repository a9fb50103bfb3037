// Making a timetable, or adapting one, and watching that happen.

import { count, drawSome, el, keyOf } from "/shared/dom.js";
import { numeral, phrase, t } from "/shared/words.js";
import { ask, post } from "./api.js";
import { costPlot } from "./chart.js";
import { everyVersion, publishDialog } from "./history.js";
import { address, addressWith, currentTerm, go, here, loadBoard, refresh, versionName } from "./session.js";
import {
  action, box, bullets, failureNotice, field, fill, form, pageHead, PRIMARY, select, tickBox, valuesOf,
} from "./ui.js";
import { respelt, scoreText } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Message } from "./api.js" */
/** @import { Board, Term, View } from "./session.js" */
/** @import { Choice, Values } from "./ui.js" */

/** @typedef {{time: string, room: string, lecturers: string[]}} Whereabouts */
/**
 * @typedef {{course: string, section: string, why: string, before: Whereabouts | null, after: Whereabouts,
 *   misfits: string[] | null, outside_limits?: string[]}} Moved
 */
/**
 * @typedef {{from: string, kept: number, changed: number, cost: number, least_possible: number,
 *   sections: Moved[] | null, students_moved?: number}} Changes
 */
/** @typedef {{changed: number, hard: number, soft: number, unseated: number, changes: Changes}} Option */
/**
 * @typedef {{number: number, term: string, running: boolean, done: number, error: string,
 *   choices: {options: Option[]} | null,
 *   trace: {seconds: number, hard: number, soft: number}[] | null, messages: Message[] | null,
 *   solved: {version: number, hard: number, soft: number, stopped: boolean, changes: Changes | null} | null}} Search
 */

/** @type {Choice[]} */
const DURATIONS =
  [[3, t("3 seconds")], [10, t("10 seconds")], [60, t("1 minute")], [300, t("5 minutes")], [1800, t("30 minutes")]];

/**
 * @param {string} name
 * @param {object} request
 */
async function startSearch(name, request) {
  await post(name, request);
  await refresh();
  await go(addressWith({ search: (await ask("solve-status")).number }));
}

/**
 * @param {Term} term
 * @param {Board} board
 * @returns {Content}
 */
function solveForms(term, board) {
  const versions = everyVersion();
  const from = here().from ?? (term.versions ? versionName(term, term.versions) : versions.at(-1)?.[0]);
  const hasOwn = term.versions > 0 || Boolean(here().from);
  const fresh = box(term.versions ? t("Start afresh") : t("Make the first timetable"),
    el("p", {}, t("Chooses every time, room and open lecturer from nothing. Longer searches find lower costs.")),
    form(field(t("Search for up to"), select("seconds", DURATIONS, 10)), t("Make a timetable"),
      (v) => startSearch("solve", { term: term.name, seconds: Number(v.seconds) })));
  /** @type {(v: Values) => object} */
  const request = (v) => ({ term: term.name, from: v.from, keepClashes: Boolean(v.keep) });
  /** @type {HTMLElement} */
  const adapting = form([
    field(t("Keep to"), select("from", versions, from)),
    tickBox("keep", t("Let the clashes that it already has stay"), board.inherited > 0 || !term.versions),
  ], t("Show the options"), (v) => startSearch("solve-options", request(v)),
  action(t("Lower its cost, moving anything"), () =>
    startSearch("solve", { ...request(valuesOf(adapting)), improve: true, seconds: 30 })));
  const adapt = versions.length > 0 && box(t("Adapt a timetable"),
    el("p", {}, t("Moves as little as it can to suit the term's data. You choose an option before any is stored.")),
    adapting);
  return el("div.cards", {}, hasOwn ? [adapt, fresh] : [fresh, adapt]);
}

/**
 * @param {Term} term
 * @param {Board} board
 * @returns {HTMLElement} which fills itself if the term proves impossible
 */
function diagnosis(term, board) {
  const place = el("div", { "aria-live": "polite" });
  ask("diagnose", { term: term.name, keepClashes: board.inherited > 0 }).then(
    (/** @type {{problem: string, relief: string}[]} */ findings) => findings.length > 0 && fill(place,
      el("div.notice.bad.diagnosis", {},
        el("p", {}, el("b", {}, t("{term} cannot be scheduled without breaking a rule.", term.name)),
          " ", t("A search shows how near it can get.")),
        bullets(findings.slice(0, 10).map((f) => [f.problem, el("small", {}, t("To relieve it: {remedy}", f.relief))])),
        findings.length > 10 && el("p", {}, t("There are {number} more reasons.", findings.length - 10)))),
    (error) => fill(place, failureNotice(error)));
  return place;
}

/**
 * @param {Changes} changes
 * @returns {Content}
 */
function changeList({ sections }) {
  const list = el("ul.moved");
  /** @type {(w: Whereabouts | null) => string[]} */
  const parts = (w) => [respelt(w?.time ?? ""), w?.room ?? "", w?.lecturers?.join("; ") ?? ""];
  const doubts = (/** @type {Moved} */ s) => [...(s.outside_limits ?? []), ...(s.misfits ?? [])];
  const doubtfulFirst = (sections ?? []).toSorted((a, b) => Math.sign(doubts(b).length) - Math.sign(doubts(a).length));
  const more = drawSome(list, doubtfulFirst, (s) => {
    const [before, after] = [parts(s.before), parts(s.after)];
    const moves = after.map((text, i) =>
      text !== before[i] && el("div", {}, before[i] && [el("del", {}, before[i]), " → "], text || t("none")));
    return el("li", {}, el("b", {}, keyOf(s)), " ", el("span.muted", {}, `(${s.why})`), moves,
      doubts(s).map((doubt) => el("div", {}, el("span.tag", {}, t("Check")), ` ${doubt}`)));
  });
  const scrolls = { role: "group", "aria-label": t("What changes"), tabindex: 0 };
  return doubtfulFirst.length > 0 && el("div.moves", scrolls, list, more);
}

/** @type {(changes: Changes) => string} */
const leastText = (c) => (c.cost > 0 && c.cost === c.least_possible ? t("Proved the least change") : t("Least change"));

/**
 * @param {Search} search
 * @param {Option[]} options
 * @returns {Content}
 */
function optionCards(search, options) {
  /** @type {(label: string, n: number, isBad?: boolean) => Content} */
  const figure = (label, n, isBad) => [el("dt", {}, label), el(isBad ? "dd.bad" : "dd", {}, numeral(n))];
  const about = options.length > 1 ? t("Each is better than the others in some way.")
    : t("No other choice was better in any way.");
  return [el("h3", {}, options.length > 1 ? t("Choose an option") : t("One option")),
    el("p.muted", {}, about, " ", t("Nothing is stored yet.")),
    el("div.cards.options", {}, options.map((o, index) => el("section.card.box", {},
      el("h4", {}, t("Option {number}", index + 1), " ", index === 0 && el("span.tag.good", {}, leastText(o.changes))),
      el("dl.numbers", {}, figure(t("Sections changed"), o.changed), figure(t("Hard violations"), o.hard, o.hard > 0),
        figure(t("Students without a seat"), o.unseated), figure(t("Soft cost"), o.soft),
        o.changes.students_moved !== undefined && figure(t("Students moved"), o.changes.students_moved)),
      action(t("Choose this"), () => startSearch("solve-choose", { number: search.number, index }),
        { ...PRIMARY, "aria-label": t("Choose this: option {number}", index + 1) }),
      changeList(o.changes))))];
}

/**
 * @param {Term} term
 * @param {Search} search
 * @returns {Content}
 */
function outcome(term, search) {
  const { solved } = search;
  const warnings = search.messages?.filter((m) => m.kind === "warning" && !m.text.endsWith(":"));
  return [
    search.error && el("p.notice.bad", {}, search.error),
    warnings?.map((m) => el("p.notice", {}, m.text)),
    search.choices && optionCards(search, search.choices.options),
    !solved && !search.choices && !search.error &&
      el("p.notice", {}, t("The search was stopped, and nothing was stored.")),
    solved && box(t("Version {number} is stored", solved.version),
      el(solved.hard ? "p.notice.bad" : "p.notice.good", { role: "status" }, `${scoreText(solved)}.`,
        solved.stopped && [" ", t("This is the best that was found before you stopped it.")],
        solved.changes && [" ", t("{sections} changed, and {number} stayed.", count(solved.changes.changed, "section"),
          solved.changes.kept)],
        solved.changes?.students_moved ? ` ${t("Students moved")}: ${numeral(solved.changes.students_moved)}.` : ""),
      el("div.buttons", {}, el("a.button.primary", { href: address("timetable") }, t("Open the timetable")),
        el("a.button", { href: address("checks") }, t("See the checks")),
        solved.changes && el("a.button", {
          href: address("compare", { old: solved.changes.from, new: versionName(term, solved.version) }),
        }, t("Compare")),
        action(t("Publish…"), () => publishDialog(term, { number: solved.version, hard: solved.hard }))),
      solved.changes ? changeList(solved.changes) : (search.trace?.length ?? 0) > 2 && costPlot(search.trace ?? [])),
  ];
}

/**
 * @param {Search} first
 * @returns {HTMLElement} which follows the search for as long as it is on the page
 */
function progress(first) {
  const live = el("div");
  const stop = action(t("Stop"), () => post("solve-stop"), PRIMARY);
  /** @param {Search} search */
  const show = (search) => {
    const best = search.trace?.at(-1);
    if (best) stop.textContent = t("Stop and keep the best so far");
    fill(live, el("progress", { value: search.done || null, max: 1, "aria-label": t("Progress") }),
      el("p", {}, best ? t("Best so far: {score}.", scoreText(best).toLowerCase()) : t("Searching…")), best &&
        costPlot(search.trace ?? []),
      best && el("p.muted", {}, t("The line is the soft cost. It is dashed while there are hard violations.")));
  };
  const follow = async () => {
    if (!live.isConnected) return;
    /** @type {Search} */
    const search = await ask("solve-status").catch(() => first);
    if (search.running) {
      show(search);
      setTimeout(follow, 300);
    } else if (live.isConnected) {
      await refresh();
      await go(addressWith({ search: search.number }));
    }
  };
  show(first);
  setTimeout(follow, 300);
  return box(t("Solving {term}", first.term), live, stop);
}

/** @returns {Promise<View>} */
export async function solveView() {
  const term = currentTerm();
  /** @type {[Board, Search]} */
  const [board, search] = await Promise.all([loadBoard(term, 0), ask("solve-status")]);
  const isAsked = search.term === term.name && here().search === String(search.number);
  const head = pageHead(t("Solve"), t("Each result is a new version. Earlier ones stay as they are."),
    isAsked && !search.running && el("a.button", { href: address("solve", { from: here().from }) }, t("Search again")));
  const unsaved = Boolean(board.draft?.steps?.length) && el("p.notice", {},
    phrase("The draft has changes that a search will not see. {link} first.",
      el("a", { href: address("timetable") }, t("Save or discard them"))));
  const body = search.running ? progress(search) : isAsked ? outcome(term, search) : [unsaved, solveForms(term, board)];
  return { title: t("Solve"), content: [head, !search.running && diagnosis(term, board), body] };
}

// What every page shares: the address, the terms, and the timetable that is on show.

import { capitalised } from "/shared/dom.js";
import { catalogue } from "/shared/words.js";
import { ask } from "./api.js";
/** @import { Content } from "/shared/dom.js" */

/** @typedef {{days: number, start: number, end: number, weeks: string}} Slot days is a bit for each, from Monday */
/** @typedef {{course: string, section: string, meeting: number}} MeetingName */
/**
 * @typedef {MeetingName & {title?: string, type?: string, students?: number, at: Slot | null, room: string,
 *   lecturers?: string[], groups?: string[], where: string, dates?: string, held?: number[], class: number,
 *   pinned?: boolean, optional?: boolean, noRoom?: boolean, checks: Check[], isFormer?: boolean}} Meeting
 */
/** @typedef {{name: string, detail?: string, meetings?: number[]}} Owner */
/**
 * @typedef {{rule: string, level: "hard" | "inherited" | "soft" | "advice", text: string, cost?: number,
 *   meetings?: number[], about?: string[]}} Check
 */
/**
 * @typedef {{revision: number, newest: number, steps: string[] | null, faults: string[] | null, canRedo: boolean,
 *   dataNewer: boolean}} Draft
 */
/**
 * @typedef {{term: string, version: number, draft: Draft | null, hard: number, soft: number, inherited: number,
 *   mondays: string[], frame: Slot, meetings: Meeting[], owners: Record<string, Owner[]>, checks: Check[],
 *   labels: (Slot & {name: string})[] | null, advice: {says: string, row: Record<string, string>}[]}} Board
 */
/**
 * @typedef {{name: string, archived: boolean, firstDay: string, lastDay: string, sections: number,
 *   instances: number, versions: number, published: number, draft: number}} Term
 */
/** @typedef {{title: string, content: Content, live?: boolean}} View a live one is redrawn when the file changes */
/** @typedef {Record<string, string | number | undefined>} Settings */

export const session = {
  file: "",
  readOnly: false,
  solving: "",
  /** @type {string[]} */
  languages: [],
  /** @type {Term[]} */
  terms: [],
  /** Draws the page that the address names again. @type {() => Promise<void>} */
  redraw: async () => {},
};

/** @returns {Promise<boolean>} whether anything has changed in the file */
export async function refresh() {
  const before = JSON.stringify(session);
  Object.assign(session, await ask("overview"));
  return before !== JSON.stringify(session);
}

/** @returns {Record<string, string>} the address's settings, and its page */
export function here() {
  const [page, query] = location.hash.slice(1).split("?");
  return { ...Object.fromEntries(new URLSearchParams(query)), page };
}

/** @returns {Term} the one that the address names, or else the last */
export function currentTerm() {
  const { terms } = session;
  return terms.find((term) => term.name === here().term) ?? terms.findLast((term) => !term.archived) ?? terms[0];
}

/**
 * @param {string} page
 * @param {Settings} settings
 * @returns {string} the address of a page of the current term
 */
export function address(page, settings = {}) {
  const given = Object.entries({ term: currentTerm()?.name, ...settings }).filter(([, value]) => value);
  return `#${page}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

/**
 * @param {Settings} changes
 * @returns {string} this page's address with other settings
 */
export function addressWith(changes) {
  const { page, ...settings } = here();
  return address(page, { ...settings, ...changes });
}

/** @param {string} to */
export async function go(to) {
  if (to !== location.hash) history.pushState(null, "", to);
  await session.redraw();
}

/** @type {Map<string, Promise<Board>>} */
const boards = new Map();

/**
 * @param {Term} term
 * @param {number} version 0 for the draft
 * @returns {Promise<Board>}
 */
export function loadBoard(term = currentTerm(), version = Number(here().version ?? 0)) {
  const key = JSON.stringify([term.name, version || [term.versions, term.instances, term.draft]]);
  const board = boards.get(key) ?? ask("board", { term: term.name, version }).then(completed);
  boards.set(key, board);
  board.catch(() => boards.delete(key));
  if (boards.size > 6) boards.delete([...boards.keys()][0]);
  return board;
}

/**
 * @param {Board} board
 * @returns {Board}
 */
function completed(board) {
  board.mondays ??= [];
  board.meetings ??= [];
  board.checks ??= [];
  board.advice ??= [];
  for (const meeting of board.meetings) meeting.checks = [];
  for (const check of board.checks) {
    for (const index of new Set(check.meetings)) board.meetings[index].checks.push(check);
  }
  return board;
}

/** @type {(board: Board) => boolean} */
export const canEdit = (board) => !session.readOnly && board.draft !== null && board.version > 0;

/** @type {(term: Term, version: number | string) => string} */
export const versionName = (term, version) => `${term.name}@${version}`;

/** @returns {[tag: string, name: string][]} those in which files can be written */
export function languageChoices() {
  const names = new Intl.DisplayNames(catalogue.tag, { type: "language" });
  return session.languages.map((tag) => [tag, capitalised(names.of(tag) ?? tag)]);
}

// The bar above a timetable, which says what is on show and holds the draft's buttons.

import { count, el } from "/shared/dom.js";
import { compareAddress } from "./history.js";
import { address, addressWith, canEdit, currentTerm, here, session } from "./session.js";
import { action, bullets, field, formDialog, input, PRIMARY, store } from "./ui.js";
import { scoreText } from "./words.js";
/** @import { Attributes, Content } from "/shared/dom.js" */
/** @import { Board } from "./session.js" */

/** @type {(name: string, board: Board, more?: object) => Promise<void>} */
const redraft = (name, board, more) => store(name, { term: board.term, revision: board.draft?.revision, ...more });

/** @param {Board} board */
function saveDialog(board) {
  formDialog("Save as a new version", [
    bullets(board.draft?.steps ?? []),
    el(board.hard ? "p.notice.bad" : "p.muted", {}, `${scoreText(board)}.`),
    field("Note", input("note"), "Why it changed, for the history. It may be left empty."),
  ], "Save version", ({ note }) => redraft("save", board, { note }));
}

/**
 * @param {Board} board
 * @returns {Content}
 */
export function draftBar(board) {
  const { draft } = board;
  const score = el(board.hard ? "a.tag.bad" : "a.tag.good", { href: address("checks", { version: here().version }) },
    scoreText(board), board.inherited > 0 && `, ${count(board.inherited, "inherited clash")}`);
  if (!draft) {
    return el("div.draft-bar.card", {},
      el("p", {}, el("b", {}, `Version ${board.version}`), " as it was stored ", score),
      el("a.button", { href: addressWith({ version: "" }) }, "Back to the newest"));
  }
  if (!board.version) {
    return el("div.draft-bar.card", {}, el("p", {}, el("b", {}, "No timetable yet.")),
      !session.readOnly && el("a.button.primary", { href: address("solve") }, "Make a timetable"));
  }
  const steps = draft.steps ?? [];
  const isBehind = draft.newest !== board.version;
  /** @type {(enabled: boolean, keys?: string) => Attributes} */
  const only = (enabled, keys) => ({ disabled: !enabled && "", "aria-keyshortcuts": keys });
  const title = steps.length
    ? [el("b", {}, "Draft"), ` · ${count(steps.length, "change")} to version ${board.version} `]
    : [el("b", {}, `Version ${board.version}`), currentTerm().published === board.version ? " · published " : " "];
  return [
    el("div.draft-bar.card", {}, el("p", {}, title, score), canEdit(board) && el("div.buttons", {},
      action("Undo", () => redraft("undo", board), { ...only(steps.length > 0, "Control+Z"), title: steps.at(-1) }),
      action("Redo", () => redraft("redo", board), only(draft.canRedo, "Control+Shift+Z")),
      steps.length > 0 && action("Discard", () => redraft("discard", board)),
      action("Save…", () => saveDialog(board), { ...PRIMARY, ...only(steps.length > 0 && !isBehind) }))),
    isBehind && el("div.notice.with-button", {},
      el("p", {}, `Version ${draft.newest} was made while this draft was open. Both are safe. `,
        el("a", { href: compareAddress(currentTerm(), board.version, draft.newest) }, "See what it changed")),
      canEdit(board) && action(`Carry the draft onto version ${draft.newest}`, () => redraft("carry", board))),
    draft.faults?.some(Boolean) && el("div.notice", {}, el("p", {}, "These changes no longer apply, and are left out:"),
      bullets(steps.flatMap((step, i) => (draft.faults?.[i] ? [`${step}: ${draft.faults[i]}.`] : [])))),
    draft.dataNewer && board.hard > 0 && canEdit(board) && el("div.notice.with-button", {},
      el("p", {}, `The term's data has changed since version ${board.version} was made.`),
      el("a.button", { href: address("solve") }, "Adapt the timetable")),
  ];
}

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || document.querySelector("dialog")) return;
  const target = document.querySelector(`.draft-bar [data-key=${key === "y" || event.shiftKey ? "Redo" : "Undo"}]`);
  if (target instanceof HTMLElement && !(event.target instanceof HTMLInputElement)) {
    event.preventDefault();
    target.click();
  }
});

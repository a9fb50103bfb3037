// The bar above a timetable, which says what is on show and holds the draft's buttons.

import { count, el } from "/shared/dom.js";
import { phrase, t } from "/shared/words.js";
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
  formDialog(t("Save as a new version"), [
    bullets(board.draft?.steps ?? []),
    el(board.hard ? "p.notice.bad" : "p.muted", {}, `${scoreText(board)}.`),
    field(t("Note"), input("note"), t("Why it changed, for the history. It may be left empty.")),
  ], t("Save version"), ({ note }) => redraft("save", board, { note }));
}

/**
 * @param {Board} board
 * @returns {Content}
 */
export function draftBar(board) {
  const { draft } = board;
  const score = el(board.hard ? "a.tag.bad" : "a.tag.good", { href: address("checks", { version: here().version }) },
    scoreText(board), board.inherited > 0 && `, ${count(board.inherited, "inherited clash")}`);
  const version = el("b", {}, t("Version {number}", board.version));
  if (!draft) {
    return el("div.draft-bar.card", {},
      el("p", {}, phrase("{version} as it was stored", version), " ", score),
      el("a.button", { href: addressWith({ version: "" }) }, t("Back to the newest")));
  }
  if (!board.version) {
    return el("div.draft-bar.card", {}, el("p", {}, el("b", {}, t("No timetable yet."))),
      !session.readOnly && el("a.button.primary", { href: address("solve") }, t("Make a timetable")));
  }
  const steps = draft.steps ?? [];
  const isBehind = draft.newest !== board.version;
  /** @type {(enabled: boolean, keys?: string) => Attributes} */
  const only = (enabled, keys) => ({ disabled: !enabled && "", "aria-keyshortcuts": keys });
  const title = steps.length
    ? [el("b", {}, t("Draft")), " · ", t("{changes} to version {number}", count(steps.length, "change"), board.version)]
    : [version, currentTerm().published === board.version && [" · ", t("published")]];
  return [
    el("div.draft-bar.card", {}, el("p", {}, title, " ", score), canEdit(board) && el("div.buttons", {},
      action(t("Undo"), () => redraft("undo", board), { ...only(steps.length > 0, "Control+Z"), title: steps.at(-1) }),
      action(t("Redo"), () => redraft("redo", board), only(draft.canRedo, "Control+Shift+Z")),
      steps.length > 0 && action(t("Discard"), () => redraft("discard", board)),
      action(t("Save…"), () => saveDialog(board), { ...PRIMARY, ...only(steps.length > 0 && !isBehind) }))),
    isBehind && el("div.notice.with-button", {},
      el("p", {}, t("Version {number} was made while this draft was open. Both are safe.", draft.newest), " ",
        el("a", { href: compareAddress(currentTerm(), board.version, draft.newest) }, t("See what it changed"))),
      canEdit(board) &&
        action(t("Carry the draft onto version {number}", draft.newest), () => redraft("carry", board))),
    draft.faults?.some(Boolean) &&
      el("div.notice", {}, el("p", {}, t("These changes no longer apply, and are left out:")),
      bullets(steps.flatMap((step, i) => (draft.faults?.[i] ? [`${step}: ${draft.faults[i]}.`] : [])))),
    draft.dataNewer && board.hard > 0 && canEdit(board) && el("div.notice.with-button", {},
      el("p", {}, t("The term's data has changed since version {number} was made.", board.version)),
      el("a.button", { href: address("solve") }, t("Adapt the timetable"))),
  ];
}

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || document.querySelector("dialog")) return;
  const keys = key === "y" || event.shiftKey ? "Control+Shift+Z" : "Control+Z";
  const target = document.querySelector(`.draft-bar [aria-keyshortcuts="${keys}"]`);
  if (target instanceof HTMLElement && !(event.target instanceof HTMLInputElement)) {
    event.preventDefault();
    target.click();
  }
});

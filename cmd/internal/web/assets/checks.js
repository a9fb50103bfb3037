// Violations and advice, each leading to its meetings.

import { capitalised, count, drawSome, el } from "/shared/dom.js";
import { LEVELS, mark, meetingAddress } from "./blocks.js";
import { draftBar } from "./draft.js";
import { ruleDialog } from "./rules.js";
import { address, canEdit, here, loadBoard } from "./session.js";
import { action, pageHead } from "./ui.js";
import { distinct, titled } from "./words.js";
/** @import { Content } from "/shared/dom.js" */
/** @import { Board, Check, View } from "./session.js" */

/**
 * @param {Board} board
 * @param {Check[]} checks
 * @returns {Content}
 */
export function checkList(board, checks) {
  const list = el("ul.findings");
  return [list, drawSome(list, checks, (check) => {
    const [sign, words] = LEVELS[check.level];
    const meeting = board.meetings[check.meetings?.[0] ?? -1];
    const to = meeting ? meetingAddress(meeting, check.about)
      : check.about && address("timetable", { kind: check.about[0], name: check.about[1], version: here().version });
    return el("li", {}, mark(words, sign, check.level),
      el("span", {}, to ? el("a", { href: to }, check.text) : check.text,
        check.cost ? el("span.muted.nowrap", {}, ` Cost ${check.cost}`) : null));
  })];
}

const ABOUT_LEVELS = [
  ["hard", "Hard violations", "Rules that a workable timetable must not break."],
  ["inherited", "Inherited clashes", "These came with the timetable that this one started from, and are not scored."],
  ["soft", "Soft violations", "Wishes that were not met. Each adds to the cost, and lower is better."],
  ["advice", "Advice", "The term has no rule against these, but people may object."],
];

/** @returns {Promise<View>} */
export async function checksView() {
  const board = await loadBoard();
  const sections = ABOUT_LEVELS.map(([level, title, about]) => {
    const checks = board.checks.filter((c) => c.level === level);
    const groups = distinct(checks.map((c) => c.rule)).map((rule) => {
      const own = checks.filter((c) => c.rule === rule);
      const advice = level === "advice" && board.advice.find((a) => a.row.rule === rule);
      const cost = own.reduce((sum, c) => sum + (c.cost ?? 0), 0);
      return el("details.card", { open: (level === "hard" || own.length <= 3) && own.length <= 20 && "" },
        el("summary", {}, el("b", {}, advice ? capitalised(advice.says) : titled(rule)), " ",
          !advice && el("span.muted", {}, count(own.length, "case"), cost > 0 && `, cost ${cost}`)),
        advice && canEdit(board) && el("p", {}, action("Make this a rule…", () => ruleDialog(advice.row))),
        checkList(board, own));
    });
    return checks.length > 0 && [el("h3", {}, title), el("p.muted", {}, about), groups];
  });
  const clean = board.checks.length === 0 && el("p.notice.good", {}, "Every rule is kept, and there is no advice.");
  const content = [draftBar(board), board.version > 0 ? [pageHead("Checks"), clean, sections] : pageHead("Checks")];
  return { title: "Checks", live: true, content };
}

// Violations and advice, each leading to its meetings.

import { capitalised, count, drawSome, el } from "/shared/dom.js";
import { t } from "/shared/words.js";
import { LEVELS, mark, meetingAddress } from "./blocks.js";
import { draftBar } from "./draft.js";
import { ruleDialog } from "./rules.js";
import { address, canEdit, here, loadBoard } from "./session.js";
import { action, pageHead } from "./ui.js";
import { distinct, titled, useLabelsOf } from "./words.js";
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
        check.cost ? el("span.muted.nowrap", {}, " ", t("Cost {cost}", check.cost)) : null));
  })];
}

const ABOUT_LEVELS = [
  ["hard", t("Hard violations"), t("Rules that a workable timetable must not break.")],
  ["inherited", t("Inherited clashes"),
    t("These came with the timetable that this one started from, and are not scored.")],
  ["soft", t("Soft violations"), t("Wishes that were not met. Each adds to the cost, and lower is better.")],
  ["advice", t("Advice"), t("The term has no rule against these, but people may object.")],
];

/** @returns {Promise<View>} */
export async function checksView() {
  const board = await loadBoard();
  useLabelsOf(board);
  const sections = ABOUT_LEVELS.map(([level, title, about]) => {
    const checks = board.checks.filter((c) => c.level === level);
    const groups = distinct(checks.map((c) => c.rule)).map((rule) => {
      const own = checks.filter((c) => c.rule === rule);
      const advice = level === "advice" && board.advice.find((a) => a.row.rule === rule);
      const cost = own.reduce((sum, c) => sum + (c.cost ?? 0), 0);
      return el("details.card", { open: (level === "hard" || own.length <= 3) && own.length <= 20 && "" },
        el("summary", {}, el("b", {}, advice ? capitalised(advice.says) : titled(rule)), " ",
          !advice && el("span.muted", {}, count(own.length, "case"), cost > 0 && [", ", t("cost {cost}", cost)])),
        advice && canEdit(board) && el("p", {}, action(t("Make this a rule…"), () => ruleDialog(advice.row))),
        checkList(board, own));
    });
    return checks.length > 0 && [el("h3", {}, title), el("p.muted", {}, about), groups];
  });
  const clean = board.checks.length === 0 && el("p.notice.good", {}, t("Every rule is kept, and there is no advice."));
  const content =
    [draftBar(board), board.version > 0 ? [pageHead(t("Checks")), clean, sections] : pageHead(t("Checks"))];
  return { title: t("Checks"), live: true, content };
}

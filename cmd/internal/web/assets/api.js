// Calls to the server, which calls.go lists.

import { el } from "/shared/dom.js";
import { t } from "/shared/words.js";
/** @import { Column } from "./blocks.js" */
/** @import { Place } from "./carry.js" */
/** @import { Sheet } from "./sheets.js" */

/** @typedef {{kind: "outcome" | "note" | "warning", text: string}} Message */
/** @typedef {{Place: {File: string, Sheet: string, Row: number, Column: string}, Message: string}} Problem */

export class Failure extends Error {
  /**
   * @param {{text: string, problems?: Problem[], broken?: string[], revisions?: string[]}} details
   * @param {number} status
   */
  constructor(details, status) {
    super(details.text);
    this.problems = details.problems ?? [];
    this.needsAccepting = Boolean(details.broken ?? details.revisions);
    this.isConflict = status === 409;
  }
}

/**
 * @param {string} name
 * @param {object} request
 * @returns {Promise<{value: any, messages: Message[]}>}
 */
export async function post(name, request = {}) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
  const response = await fetch(`/api/${name}`, options).catch(() => {
    throw new Failure({ text: t("The timetable app is not running. Your draft is safe; start the app again.") }, 0);
  });
  if (response.headers.get("Content-Type") !== "application/json") {
    throw new Failure({ text: (await response.text()).trim() }, response.status);
  }
  const reply = await response.json();
  if (reply.error) throw new Failure(reply.error, response.status);
  return reply;
}

/** @type {(name: string, request?: object) => Promise<any>} */
export const ask = async (name, request) => (await post(name, request)).value;

/** @type {(base64: string | null) => Uint8Array<ArrayBuffer>} */
export const bytesOf = (base64) => Uint8Array.from(atob(base64 ?? ""), (letter) => letter.charCodeAt(0));

/**
 * @param {string} name
 * @param {string | null} base64
 */
export function saveFile(name, base64) {
  const link = el("a", { href: URL.createObjectURL(new Blob([bytesOf(base64)])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.getAttribute("href") ?? ""), 60_000);
}

// The search box in the masthead.

import { byId } from "./dom.js";

export const searchBox = /** @type {HTMLInputElement} */ (byId("search"));
searchBox.closest("search")?.removeAttribute("hidden");

addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== searchBox && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  }
});

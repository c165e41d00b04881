// The search box: it suggests actors by the start of their ids.

import { get, graphPath } from "./api.js";
import { byId, html } from "./dom.js";
import { here, within } from "./place.js";

const SUGGESTIONS = 8;
const PAUSE_MILLISECONDS = 120;

const [input, list] = [byId("query"), byId("matches")];
let matches = [];
let active = -1;
let timer;

export function startSearch() {
  input.oninput = () => {
    close();
    if (input.value) timer = setTimeout(() => suggest(input.value), PAUSE_MILLISECONDS);
  };
  input.onkeydown = onKey;
  input.onblur = close;
  // Pressing on the list would otherwise take the focus, and so close it before the click.
  list.onmousedown = (event) => event.preventDefault();
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target.closest("input, select, dialog")) return;
    event.preventDefault();
    input.select();
  });
}

async function suggest(prefix) {
  const query = { prefix, limit: SUGGESTIONS };
  const page = await get(`${graphPath(here().graph)}/actors`, query).catch((error) => ({ error }));
  if (input.value !== prefix || document.activeElement !== input) return;
  matches = page.items?.map(({ id }) => id) ?? [];
  const option = (actor, at) =>
    html("li", { id: `match-${at}`, role: "option", onclick: () => open(actor) }, actor);
  const remark =
    page.error?.message ??
    (matches.length ? page.next && "Keep typing for more." : "No match. Letter case counts.");
  const last = remark ? html("li", { class: "note", role: "status" }, remark) : "";
  list.replaceChildren(...matches.map(option), last);
  setExpanded(true);
  activate(matches.length ? 0 : -1);
}

function onKey(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && matches.length) {
    event.preventDefault();
    activate((active + step + matches.length) % matches.length);
  } else if (event.key === "Enter" && input.value) {
    open(matches[active] ?? input.value);
  } else if (event.key === "Escape") {
    close();
  }
}

function activate(chosen) {
  active = chosen;
  matches.forEach((_, at) => list.children[at].setAttribute("aria-selected", at === active));
  input.setAttribute("aria-activedescendant", active < 0 ? "" : `match-${active}`);
}

function setExpanded(isExpanded) {
  list.hidden = !isExpanded;
  input.setAttribute("aria-expanded", isExpanded);
}

function close() {
  clearTimeout(timer);
  matches = [];
  activate(-1);
  setExpanded(false);
}

function open(actor) {
  input.value = "";
  close();
  location.hash = within({ actor });
}

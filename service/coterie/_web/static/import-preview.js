// What the reader makes of a file, shown before anything of it is stored.

import { html } from "./dom.js";
import { capitalised, counted, number } from "./words.js";

/** Such as "8 actors and 26 directed edges, with a total count of 40". */
export function totals(summary) {
  const edges = counted(summary.edges, summary.directed ? "directed edge" : "undirected edge");
  const count = number(summary.total_count);
  return `${counted(summary.actors, "actor")} and ${edges}, with a total count of ${count}`;
}

export function previewOf(summary) {
  const skipped = summary.skipped_rows && `Skipped: ${counted(summary.skipped_rows, "bad row")}.`;
  return html(
    "div",
    { class: "report" },
    html("strong", {}, `The file has ${totals(summary)}.`),
    pairTable(summary),
    [skipped, ...summary.notes].filter(Boolean).map((note) => html("small", {}, note)),
  );
}

function pairTable({ first_pairs: pairs }) {
  const isDated = pairs.some(({ day }) => day);
  const titles = ["source", "target", "count", ...(isDated ? ["day"] : [])];
  const row = (tag, cells) => html("tr", {}, cells.map((cell) => html(tag, {}, cell)));
  return html(
    "table",
    { "aria-label": "The first pairs" },
    html("thead", {}, row("th", titles.map(capitalised))),
    html("tbody", {}, pairs.map((pair) => row("td", titles.map((key) => String(pair[key] ?? ""))))),
  );
}

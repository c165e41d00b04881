// Above the views: the graph's and the result's figures, the state of the runs, and the tabs.

import { detectionPath, download } from "./api.js";
import { offerDetection } from "./defining.js";
import { html } from "./dom.js";
import { button, figures, toast } from "./parts.js";
import { within } from "./place.js";
import { isActive, progressOf, scheduleOf, startRun } from "./runs.js";
import { number } from "./words.js";

const TABS = { map: "Map", connectedness: "Connectedness", events: "Events", runs: "Runs" };
const FORMATS = { csv: "CSV", json: "JSON", graphml: "GraphML", gexf: "GEXF" };
// A schedule's quick runs would only make the bar flicker.
const QUICK_MILLISECONDS = 1500;

export function summary(graph, detection, runs, tab) {
  const top = html(
    "div",
    { class: "overview" },
    figures([...graphFigures(graph), ...resultFigures(detection?.quality)]),
    detection && tools(detection),
  );
  if (!detection) return top;
  const bar = html("div", { class: "bar" }, tabs(tab), state(detection, runs));
  return [top, bar, remarks(runs.find((run) => !isActive(run)))];
}

const graphFigures = ({ actors, edges, directed }) => [
  ["Actors", number(actors)],
  [directed ? "Directed edges" : "Edges", number(edges)],
];

function resultFigures(quality) {
  if (!quality) return [];
  return [
    ["Communities", number(quality.communities)],
    ["Overlapping", number(quality.overlapping), "Actors in more than one community"],
    ["Outliers", number(quality.outliers), "Actors in no community"],
    ["Modularity", quality.modularity.toFixed(2), "Near 0, the groups are no better than chance"],
  ];
}

function tools(detection) {
  const formats = Object.entries(FORMATS).map(([format, name]) =>
    button(name, (event) => save(detection, format, event.target.closest("details"))),
  );
  const menu = [html("summary", {}, "Export"), html("div", {}, formats)];
  return html(
    "div",
    { class: "tools" },
    detection.quality && html("details", { class: "menu" }, menu),
    button("New detection", () => offerDetection(detection.graph)),
    button("Settings", () => offerDetection(detection.graph, { existing: detection })),
    button("Run now", () => startRun(detection), { class: "primary" }),
  );
}

/** A plain link could not carry the key. */
async function save(detection, format, menu) {
  const name = `${detection.graph}-${detection.name}.${format}`;
  menu.open = false;
  menu.querySelector("summary").focus();
  toast(`Preparing ${name}`);
  const file = await download(`${detectionPath(detection)}/export`, { format });
  const href = URL.createObjectURL(file);
  html("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

function tabs(current) {
  const link = ([tab, name]) =>
    html("a", { href: within({ tab }), "aria-current": tab === current && "page" }, name);
  return html("nav", { "aria-label": "Views" }, Object.entries(TABS).map(link));
}

function state(detection, runs) {
  const run = runs.findLast(isActive);
  const isQuick = run?.scheduled && Date.now() - Date.parse(run.queued_at) < QUICK_MILLISECONDS;
  if (run && !isQuick) return progressOf(run);
  const params = Object.entries(detection.params).map(([name, value]) => `${name} ${value}`);
  const isBehind = detection.stale || detection.publishing;
  const freshness = isBehind
    ? html("span", { class: "status queued" }, "Changes are waiting")
    : detection.stale === false && html("span", { class: "status succeeded" }, "Up to date");
  const setting = `${[detection.detector, ...params].join(", ")} · ${scheduleOf(detection)}`;
  return html("p", { class: "state" }, html("span", {}, setting), detection.quality && freshness);
}

function remarks(run) {
  if (!run) return null;
  return [
    run.status === "failed" && html("p", { class: "problem" }, `The last run failed: ${run.error}`),
    run.warnings.map((warning) => html("p", { class: "warning" }, warning)),
  ];
}

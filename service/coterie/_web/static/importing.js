// Bringing a file in: the graph's name, the reader's options, and what the reader made of it.

import { get, graphPath, upload } from "./api.js";
import { byId, html } from "./dom.js";
import { field, valuesOf } from "./fields.js";
import { COLUMN_OPTIONS, columnField } from "./import-columns.js";
import { previewOf, totals } from "./import-preview.js";
import { counted, freeName, nameLike, percent } from "./words.js";

const dialog = byId("importing");
const part = (selector) => dialog.querySelector(selector);
const SET_BY_PAGE = ["filename", "preview"];
// These stand in the open, in this order. The others are folded away.
const PROMINENT = [...COLUMN_OPTIONS, "where", "split", "two_mode", "project"];

let uploading = null;

/**
 * Shows how `file` is read, asks whether to import it so, and calls `onImported(graph, summary)`
 * once it is stored.
 */
export async function offerImport(file, graphs, onImported) {
  const options = await optionFields();
  const name = byId("graph-name");
  const prominent = PROMINENT.map((name) => options.find((option) => option.name === name));
  const others = options.filter((option) => !prominent.includes(option));
  part("h2").textContent = `Import ${file.name}`;
  byId("import-columns").replaceChildren(...prominent.map(({ element }) => element));
  part("details .fields").replaceChildren(...others.map(({ element }) => element));
  part("details").open = false;
  showPreview();
  name.value = freeName(nameLike(file.name.split(".")[0]), graphs);
  name.oninput = () => {
    byId("graph-name-hint").textContent = graphs.includes(name.value)
      ? "This graph exists: the file's interactions will be added to it."
      : "A new graph. Nothing is stored until you choose Import.";
  };
  name.oninput();

  // An existing graph decides the direction. All new ones read a file alike.
  const newGraph = name.value;
  let shown = null;
  const preview = () => {
    const graph = graphs.includes(name.value) ? name.value : newGraph;
    const asked = JSON.stringify([graph, valuesOf(options)]);
    if (shown?.asked !== asked || shown.hasFailed) {
      const own = { asked, summary: previewed(file, graph, options) };
      own.summary.then((summary) => (own.hasFailed = !summary));
      shown = own;
    }
    return shown.summary;
  };
  // While the file is being stored, a new preview would cut that off.
  part("form").onchange = () => part(".primary").disabled || preview();
  part("form").onsubmit = async (event) => {
    event.preventDefault();
    part(".primary").disabled = true;
    const graph = name.value;
    const summary = (await preview()) && (await sent(file, graph, options, false));
    part(".primary").disabled = false;
    if (!summary) return;
    dialog.close();
    onImported(graph, summary);
  };
  dialog.showModal();
  preview();
}

async function optionFields() {
  const { paths } = await get("openapi.json");
  return paths["/v1/graphs/{graph}/import"].post.parameters
    .filter((parameter) => parameter.in === "query" && !SET_BY_PAGE.includes(parameter.name))
    .map(({ name, schema }) =>
      [...COLUMN_OPTIONS, "where"].includes(name) ? columnField(name) : field("option", name, schema)
    );
}

async function previewed(file, graph, options) {
  // The last preview keeps its place meanwhile, or the fields would move from under the pointer.
  byId("import-preview").ariaBusy = true;
  const summary = await sent(file, graph, options, true);
  if (!summary) return null;
  showPreview(previewOf(summary));
  for (const { name, offer } of options) offer?.(summary.available_columns, summary.columns[name]);
  // Only JSON, among the network files, leaves a choice of the ends.
  const hasFixedEnds = "id" in summary.columns && summary.format !== "json";
  for (const { name, input } of options) {
    if (name === "source" || name === "target") input.disabled = hasFixedEnds && !input.value;
  }
  return summary;
}

function showPreview(...content) {
  byId("import-preview").replaceChildren(...content);
  byId("import-preview").ariaBusy = false;
}

/** Gives null if the file was refused, or if a later upload has taken this one's place. */
async function sent(file, graph, options, preview) {
  uploading?.abort();
  const stopping = (uploading = new AbortController());
  const query = Object.entries({ filename: file.name, ...valuesOf(options), preview })
    .flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  const onProgress = (share) => showProgress(share, preview);
  dialog.onclose = () => stopping.abort();
  explain("", options);
  part(".working").hidden = false;
  onProgress(0);
  try {
    return await upload(`${graphPath(graph)}/import`, query, file, onProgress, stopping.signal);
  } catch (error) {
    if (stopping.signal.aborted) return null;
    if (preview) showPreview();
    const columns = error.body?.available_columns;
    for (const { offer, input } of columns ? options : []) {
      offer?.(columns);
      input.disabled = false;
    }
    explain(error.message, options);
    return null;
  } finally {
    if (uploading === stopping) part(".working").hidden = true;
  }
}

function showProgress(share, isPreview) {
  const work = isPreview ? "Reading the file" : "Reading the file and storing it in Neo4j";
  part(".working span").textContent = share < 1 ? `Sending, ${percent(share)}` : work;
  if (share < 1) part("progress").value = share;
  else part("progress").removeAttribute("value");
}

/** The service names the option that settles a doubt as a flag, such as --date-order. */
function explain(detail, options) {
  const flags = [...detail.matchAll(/--(?:no-|un)?([a-z-]+)/g)].map(([, flag]) => flag);
  const named = options.filter(({ name }) => flags.includes(name.replaceAll("_", "-")));
  for (const option of options) option.element.classList.toggle("named", named.includes(option));
  part(".problem").textContent = named.length ? `${detail} The option is marked below.` : detail;
  part("details").open ||= named.some(({ name }) => !PROMINENT.includes(name));
  named[0]?.input.focus();
}

export function importReport(summary) {
  const columns = Object.entries(summary.columns ?? {})
    .filter(([, column]) => column)
    .map(([use, column]) => `${use}: ${column}`);
  const remarks = [
    columns.length > 0 && `Read as ${summary.format}, with ${columns.join(", ")}.`,
    summary.skipped_rows > 0 && `Skipped: ${counted(summary.skipped_rows, "bad row")}.`,
    summary.replayed && "This file had been imported before, and was not counted again.",
    ...summary.notes,
  ];
  return html(
    "div",
    { class: "report" },
    html("strong", {}, `Imported ${totals(summary)}.`),
    remarks.filter(Boolean).map((remark) => html("small", {}, remark)),
  );
}

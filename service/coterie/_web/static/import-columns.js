// Fields that choose among a file's columns. They have the shape of those in fields.js.

import { html } from "./dom.js";
import { capitalised } from "./words.js";

/** The options that choose columns. They are also the keys of a summary's `columns`. */
export const COLUMN_OPTIONS = ["source", "target", "count", "time"];

const HINTS = {
  source: "The column of the senders.",
  target: "The column of the recipients, or several.",
  count: "Without one, each row counts 1.",
  time: "Without one, the rows are undated.",
  where: "Only the rows with this text in this column.",
};

/** A column that has no name of its own goes by its number, from 1. */
function choicesOf(columns) {
  return columns.map((name, at) => {
    if (name && columns.indexOf(name) === columns.lastIndexOf(name)) return [name, name];
    return [String(at + 1), name ? `${name} (column ${at + 1})` : `Column ${at + 1}`];
  });
}

/** A choice stays on offer when the columns change, so that the reader can say it is gone. */
function fill(select, choices) {
  const chosen = select.value;
  const all = choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen]];
  select.replaceChildren(...all.map(([value, text]) => html("option", { value }, text)));
  select.value = chosen;
}

/**
 * The field for one of `COLUMN_OPTIONS`, or for `where`. Its `offer(columns, taken)` lists the
 * file's columns, and shows which one the reader has taken by itself.
 */
export function columnField(name) {
  const id = `option-${name}`;
  const isRepeated = name === "target" || name === "where";
  const list = html("div", { class: "column-choices" });
  const rows = [];
  let choices = [];
  let automatic = "Automatic";

  const addRow = () => {
    const title = `${capitalised(name)} ${rows.length + 1}`;
    const naming = rows.length ? { "aria-label": title } : { id, "aria-describedby": `${id}-hint` };
    const select = html("select", naming);
    const text = name === "where" && html("input", { "aria-label": `Text ${rows.length + 1}` });
    rows.push({ select, text });
    list.append(html("div", {}, select, text));
  };
  const refresh = () => {
    if (!rows.length || (isRepeated && rows.at(-1).select.value)) addRow();
    const none = name === "count" || name === "time" ? [["none", "None"]] : [];
    for (const [at, { select }] of rows.entries()) {
      const first = name === "where" ? "All rows" : automatic;
      fill(select, [["", at ? "No other column" : first], ...none, ...choices]);
    }
  };
  const offer = (columns, taken) => {
    choices = choicesOf(columns);
    const isTaken = taken !== undefined && !rows.some(({ select }) => select.value);
    automatic = isTaken ? `Automatic: ${taken ?? "none"}` : "Automatic";
    refresh();
  };
  const read = () => {
    const values = rows
      .filter(({ select }) => select.value)
      .map(({ select, text }) => (text ? `${select.value}=${text.value}` : select.value));
    return values.length ? values : undefined;
  };

  list.onchange = refresh;
  refresh();
  const element = html(
    "div",
    { class: "field" },
    html("label", { for: id }, capitalised(name)),
    list,
    html("small", { id: `${id}-hint` }, HINTS[name]),
  );
  return { name, element, input: rows[0].select, read, offer };
}

// Form fields that follow a JSON Schema, so that a new parameter needs no change to the page.

import { html } from "./dom.js";
import { capitalised } from "./words.js";

const NUMERIC = ["integer", "number"];
const WORDS = { true: "Yes", false: "No" };

const optionsOf = (schema) => (schema.anyOf ?? [schema]).filter(({ type }) => type !== "null");

/**
 * Returns the element, its input, and `read`, which gives undefined for a field left empty.
 * What `read` cannot convert it returns as text, for the service to explain.
 */
export function field(form, name, schema, value = schema.default) {
  const options = optionsOf(schema);
  const choices = options[0].enum ?? (options[0].type === "boolean" ? [true, false] : null);
  const id = `${form}-${name}`;
  const attributes = { id, name, "aria-describedby": `${id}-hint` };
  const input = choices
    ? select(attributes, choices, schema)
    : textBox(attributes, options, schema);
  input.value = value ?? "";
  const element = html(
    "div",
    { class: "field" },
    html("label", { for: id }, schema.label ?? capitalised(name)),
    input,
    html("small", { id: `${id}-hint` }, schema.description?.replaceAll("`", "")),
  );
  const isNumeric = options.some(({ type }) => NUMERIC.includes(type));
  const read = () => {
    if (input.value === "") return undefined;
    if (choices) return choices.find((choice) => String(choice) === input.value);
    return isNumeric && Number.isFinite(Number(input.value)) ? Number(input.value) : input.value;
  };
  return { name, element, input, read };
}

/** The values of those fields that are filled in, by name. */
export const valuesOf = (fields) =>
  Object.fromEntries(
    fields.map(({ name, read }) => [name, read()]).filter(([, value]) => value !== undefined),
  );

function select(attributes, choices, schema) {
  const isOptional = (schema.default ?? null) === null;
  return html(
    "select",
    attributes,
    isOptional && html("option", { value: "" }, "Automatic"),
    choices.map((choice) => html("option", { value: String(choice) }, WORDS[choice] ?? choice)),
  );
}

function textBox(attributes, [first, ...others], { required }) {
  const numeric = NUMERIC.includes(first.type) && !others.length && {
    type: "number",
    min: first.minimum,
    max: first.maximum,
    step: first.type === "integer" ? 1 : "any",
  };
  return html("input", { ...attributes, required, autocomplete: "off", ...numeric });
}

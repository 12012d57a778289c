import type { Data } from "../strict/nbt.js";

/** For what Geyser throws on, or passes on in a form that Bedrock cannot show. */
export function geyserNeeds(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(`Geyser would fail: ${fault}`);
}

/** The fields that survive Geyser's reading and rewriting of a form, with their JSON types. */
const FORMS = {
  form: { title: "string", content: "string", buttons: "array" },
  modal: { title: "string", content: "string", button1: "string", button2: "string" },
  custom_form: { title: "string", content: "array" },
};
const COMPONENTS = {
  label: {},
  input: { placeholder: "string?", default: "string?" },
  toggle: { default: "boolean?" },
  slider: { min: "number", max: "number", step: "number", default: "number" },
  dropdown: { options: "array", default: "number?" },
  step_slider: { steps: "array", default: "number?" },
};

function keep(from: Data, fields: Record<string, string>): Data {
  const entries = Object.entries(fields).flatMap(([key, type]) => {
    const value = from?.[key];
    if (value === undefined && type.endsWith("?")) return [];
    const found = Array.isArray(value) ? "array" : value === null ? "null" : typeof value;
    geyserNeeds(found === type.replace("?", ""), `a form's "${key}" is ${found}, not ${type}`);
    return [[key, value]];
  });
  return Object.fromEntries(entries);
}

function toButton(from: Data) {
  const button = keep(from, { text: "string" });
  if (!from.image) return button;
  const image = keep(from.image, { type: "string", data: "string" });
  geyserNeeds(["path", "url"].includes(image.type), `there is no image of type "${image.type}"`);
  return { ...button, image };
}

function toComponent(from: Data) {
  geyserNeeds(Object.hasOwn(COMPONENTS, from.type), `there is no component "${from.type}"`);
  const component = keep(from, { type: "string", text: "string", ...COMPONENTS[from.type] });
  const { type, min, max, step, default: first = 0, options = component.steps } = component;
  if (type === "slider") {
    geyserNeeds(step > 0 && min <= first && first <= max, "a slider's range does not hold");
  } else if (options) {
    const areTexts = options.every((option: Data) => typeof option === "string");
    geyserNeeds(areTexts && first in options, `a ${type}'s options or its default are wrong`);
  }
  return component;
}

/** A payload of `floodgate:form`, as the player gets to see it. */
export function readForm(payload: Buffer): Data {
  const type = Object.keys(FORMS)[payload[0]];
  geyserNeeds(type && payload.length > 3, `there is no form of type ${payload[0]}`);
  const id = payload.readUInt16BE(1);
  geyserNeeds(id <= 0x7fff, "a form's id is one that a proxy keeps for its own");
  const form = { id, type, ...keep(JSON.parse(payload.toString("utf8", 3)), FORMS[type]) };
  if (type === "form") form.buttons = form.buttons.map(toButton);
  if (type === "custom_form") form.content = form.content.map(toComponent);
  return form;
}

/** Bedrock's JSON for a custom form. `values` has one for each component that is not a label. */
export function writeValues(form: Data, values: Data[], withLabels: boolean) {
  const left = [...values];
  const texts = form.content.flatMap(({ type }: Data) => {
    if (type === "label") return withLabels ? ["null"] : [];
    const value = left.shift();
    return [type === "slider" && Number.isInteger(value) ? `${value}.0` : JSON.stringify(value)];
  });
  return texts.length > 0 ? `[${texts}]` : "null";
}

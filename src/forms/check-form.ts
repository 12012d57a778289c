import { assertJson } from "../common/json.js";
import { isObject } from "../common/json.js";
import { didYouMean } from "../common/nearest.js";
import type { FormElementJson, FormJson } from "../protocol/forms.js";
import { snapToStep } from "./read-answer.js";

type Raw = Readonly<Record<string, unknown>>;
type Check = (raw: Raw, path: string) => void;

/**
 * A private copy of a form that every client can show and answer. Otherwise it throws, naming the
 * property that is wrong.
 */
export function checkForm(form: unknown): FormJson {
  assertJson(form, "form");
  // PocketMine's form libraries write null for a property that is not set.
  const copy: unknown = JSON.parse(
    JSON.stringify(form, (_key, value) => value ?? undefined) ?? "null",
  );
  checkKind(copy, "form", FORMS);
  return copy as FormJson;
}

const FORMS: Record<FormJson["type"], Check> = {
  modal: (form, path) => strings(form, path, ["title", "content", "button1", "button2"]),
  form: (form, path) => {
    strings(form, path, ["title", "content"]);
    each(form, path, "buttons", checkButton);
  },
  custom_form: (form, path) => {
    strings(form, path, ["title"], ["submit"]);
    each(form, path, "content", (element, at) => checkKind(element, at, ELEMENTS));
  },
};

const ELEMENTS: Record<FormElementJson["type"], Check> = {
  label: (element, path) => strings(element, path, ["text"]),
  header: (element, path) => strings(element, path, ["text"]),
  divider: (element, path) => strings(element, path, [], ["text"]),
  input: (element, path) => {
    strings(element, path, ["text"], ["placeholder", "default"]);
    const limit = element.max_length ?? 1;
    expect(Number.isInteger(limit) && Number(limit) > 0, `${path}.max_length`, "1 or more");
  },
  toggle: (element, path) => {
    strings(element, path, ["text"]);
    expect(typeof (element.default ?? false) === "boolean", `${path}.default`, "true or false");
  },
  slider: (element, path) => {
    strings(element, path, ["text"]);
    const { min, max, step = 1 } = element;
    expect(typeof min === "number", `${path}.min`, "a number");
    expect(typeof max === "number" && max >= min, `${path}.max`, `a number from ${min} up`);
    expect(typeof step === "number" && step > 0, `${path}.step`, "a number above 0");
    const start = snapToStep({ min, max, step }, element.default ?? min);
    expect(start !== null, `${path}.default`, `from ${min} to ${max}, in steps of ${step}`);
  },
  step_slider: (element, path) => checkChoice(element, path, "steps"),
  dropdown: (element, path) => checkChoice(element, path, "options"),
};

function checkKind(value: unknown, path: string, kinds: Record<string, Check>): void {
  const raw = object(value, path);
  const type = String(raw.type);
  const names = Object.keys(kinds);
  if (!names.includes(type)) {
    throw new TypeError(
      `${path}.type must be one of ${names.join(", ")}.${didYouMean(type, names)}`,
    );
  }
  kinds[type]!(raw, path);
}

function checkButton(value: unknown, path: string): void {
  const button = object(value, path);
  strings(button, path, ["text"]);
  if (button.image === undefined) return;
  const image = object(button.image, `${path}.image`);
  expect(image.type === "path" || image.type === "url", `${path}.image.type`, "path or url");
  strings(image, `${path}.image`, ["data"]);
}

function checkChoice(element: Raw, path: string, key: string): void {
  strings(element, path, ["text"]);
  const list = each(element, path, key, (text, at) =>
    expect(typeof text === "string", at, "a string"),
  );
  expect(list.length > 0, `${path}.${key}`, "a list of one or more");
  const start = element.default ?? 0;
  const isIndex = typeof start === "number" && start in list;
  expect(isIndex, `${path}.default`, `an index from 0 to ${list.length - 1}`);
}

function each(
  raw: Raw,
  path: string,
  key: string,
  check: (value: unknown, path: string) => void,
): unknown[] {
  const list = raw[key];
  expect(Array.isArray(list), `${path}.${key}`, "a list");
  list.forEach((value, index) => check(value, `${path}.${key}[${index}]`));
  return list;
}

function strings(raw: Raw, path: string, required: string[], optional: string[] = []): void {
  for (const key of [...required, ...optional.filter((name) => name in raw)]) {
    expect(typeof raw[key] === "string", `${path}.${key}`, "a string");
  }
}

function object(value: unknown, path: string): Raw {
  expect(isObject(value), path, "an object");
  return value;
}

function expect(holds: boolean, path: string, expected: string): asserts holds {
  if (!holds) throw new TypeError(`${path} must be ${expected}.`);
}

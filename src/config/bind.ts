import "reflect-metadata";
import type { ValidationError } from "class-validator";
import { validator } from "../common/validator.js";
import { isObject } from "../common/json.js";
import { conform, fillGaps } from "./conform.js";
import type { Place, Problems } from "./problems.js";
import { kebabCase, plainOf, readEntries, warnOfUnknownKeys, type YamlValue } from "./values.js";

const EXAMPLES = new Map<unknown, unknown>([
  [String, ""],
  [Number, 0],
  [Boolean, false],
  [Array, []],
]);

/** One section in the owner's file and in the defaults. */
export interface Layers {
  readonly own: YamlValue | undefined;
  readonly defaults: YamlValue | undefined;
  /** Where to point when the section lacks a key. */
  readonly place: Place;
}

/** Fills the fields of `target` from a section, and checks them by their class-validator rules. */
export function bindSection<T extends object>(target: T, layers: Layers, problems: Problems): T {
  const own = readEntries(layers.own, problems);
  const defaults = readEntries(layers.defaults, problems);
  const known = [...defaults.keys()];
  const places = new Map<string, Place>();

  for (const field of fieldsOf(target)) {
    const kebab = kebabCase(field);
    const spellings = [kebab, field, kebab.replaceAll("-", "_")];
    known.push(...spellings);
    const [written, standard] = [own, defaults].map((entries) =>
      spellings.map((key) => entries.get(key)).find((value) => value && value.kind !== "empty"),
    );
    const key = layers.place.key === null ? kebab : `${layers.place.key}.${kebab}`;
    const place = written ?? standard ?? { ...layers.place, key };
    const before = problems.errors.length;
    const value = readField(target, field, { own: written, defaults: standard, place }, problems);
    if (value !== undefined) Reflect.set(target, field, value);
    // A field of the wrong type has been reported, and its rules would only say so again.
    if (problems.errors.length === before) places.set(field, place);
  }
  warnOfUnknownKeys(own, known, problems);

  for (const fault of validator().validateSync(target, { forbidUnknownValues: false })) {
    const place = places.get(fault.property);
    if (place) for (const message of messagesOf(fault)) problems.error(place, `${message}.`);
  }
  return target;
}

function fieldsOf(target: object): Set<string> {
  const rules = validator()
    .getMetadataStorage()
    .getTargetValidationMetadatas(target.constructor, "", true, false);
  const fields = Object.keys(target).filter(
    (key) => typeof Reflect.get(target, key) !== "function",
  );
  return new Set([...fields, ...rules.map((rule) => rule.propertyName)]);
}

function readField(target: object, field: string, layers: Layers, problems: Problems): unknown {
  const initial: unknown = Reflect.get(target, field);
  const type: unknown = Reflect.getMetadata("design:type", target, field);
  const value = layers.own ?? layers.defaults;

  if (initial instanceof Set || type === Set) {
    return value && new Set(conform(value, [...((initial as Set<unknown>) ?? [])], problems) as []);
  }
  if (initial instanceof Map || type === Map) {
    const example: unknown = Object.fromEntries((initial as Map<string, unknown>) ?? []);
    return value && new Map(Object.entries(conform(value, example, problems) as object));
  }
  if (isObject(initial) && isSettingsClass(initial.constructor)) {
    return bindSection(initial, layers, problems);
  }
  if (!value) return undefined;
  if (initial === undefined && isSettingsClass(type))
    return bindSection(new type(), layers, problems);

  const standard =
    layers.defaults && conform(layers.defaults, initial ?? EXAMPLES.get(type), problems);
  const example = fillGaps(initial, standard) ?? EXAMPLES.get(type);
  const isBareList = Array.isArray(example) && example.length === 0;
  const result = layers.own
    ? conform(value, isBareList ? (standard ?? []) : example, problems)
    : standard;
  return fillGaps(result ?? plainOf(value), initial);
}

function isSettingsClass(type: unknown): type is new () => object {
  return typeof type === "function" && Function.prototype.toString.call(type).startsWith("class");
}

function messagesOf(fault: ValidationError): string[] {
  return [...Object.values(fault.constraints ?? {}), ...(fault.children ?? []).flatMap(messagesOf)];
}

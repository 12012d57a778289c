import { isObject, setOwn } from "../common/json.js";
import type { Problems } from "./problems.js";
import { booleanOf, expected, itemsOf, numberOf, plainOf, type YamlValue } from "./values.js";

/**
 * Reads `value` as the type of `example`. Where that cannot be done, it reports an error and gives
 * the example's value instead. A null or undefined example accepts anything.
 */
export function conform(value: YamlValue, example: unknown, problems: Problems): unknown {
  if (example === null || example === undefined) return plainOf(value);
  if (value.kind === "empty") return example;
  const refuse = (wanted: string): unknown => {
    problems.error(value, expected(wanted, value));
    return example;
  };
  switch (typeof example) {
    case "boolean":
      return booleanOf(value) ?? refuse("true or false");
    case "number":
      return numberOf(value) ?? refuse("a number");
    case "string":
      return value.kind === "scalar" ? value.text : refuse("text");
    case "object":
      break;
    default:
      return plainOf(value);
  }
  if (Array.isArray(example)) {
    if (value.kind === "section") return refuse("a list");
    return itemsOf(value).map((item) => loosely(item, commonExample(example)));
  }
  if (value.kind !== "section") return refuse("a section of keys");
  const result = {};
  const sibling = commonExample(Object.values(example));
  for (const [key, child] of value.entries) {
    const known = Object.hasOwn(example, key);
    const own: unknown = Reflect.get(example, key);
    setOwn(result, key, known ? conform(child, own, problems) : loosely(child, sibling));
  }
  return result;
}

/** `value` with the keys that it lacks taken from `fallback`, at any depth. */
export function fillGaps(value: unknown, fallback: unknown): unknown {
  if (!isObject(value) || !isObject(fallback)) return value ?? fallback;
  const result = { ...value };
  for (const [key, child] of Object.entries(fallback)) {
    setOwn(result, key, fillGaps(Object.hasOwn(value, key) ? value[key] : undefined, child));
  }
  return result;
}

/** For an entry that the owner added: like its neighbours if it can be, else as written. */
function loosely(value: YamlValue, example: unknown): unknown {
  if (value.kind === "section" && isObject(example)) {
    const result = {};
    for (const [key, child] of value.entries) {
      setOwn(result, key, loosely(child, Object.hasOwn(example, key) ? example[key] : null));
    }
    return result;
  }
  if (value.kind === "list" && Array.isArray(example)) {
    return value.items.map((item) => loosely(item, commonExample(example)));
  }
  if (value.kind === "scalar" && typeof example === "string") return value.text;
  if (typeof example === "number") return numberOf(value) ?? plainOf(value);
  return (typeof example === "boolean" ? booleanOf(value) : null) ?? plainOf(value);
}

function commonExample(examples: readonly unknown[]): unknown {
  return examples.every((other) => typeof other === typeof examples[0]) ? examples[0] : null;
}

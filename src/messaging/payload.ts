import type { ValidationError } from "class-validator";
import { isObject, setOwn, type JsonValue } from "../common/json.js";
import { validator } from "../common/validator.js";

/** A class whose fields and class-validator rules describe a message's payload. */
export type PayloadClass = new () => object;

export class BadPayload {
  constructor(readonly message: string) {}
}

const NESTED = Symbol("nested payload");

/** Checks a property, or each element of a list, as a payload of another class. */
export function Nested(type: () => PayloadClass): PropertyDecorator {
  return (target, property) => {
    Reflect.defineMetadata(NESTED, type, target, property);
    validator().ValidateNested()(target, property);
  };
}

interface PayloadField {
  readonly name: string;
  readonly nested: PayloadReader | null;
  readonly isList: boolean;
  readonly isOptional: boolean;
}

/** Turns a client's JSON into a checked instance of a payload class. */
export class PayloadReader {
  readonly #type: PayloadClass;
  readonly #fields: PayloadField[];

  constructor(type: unknown, subject: string, known = new Map<unknown, PayloadReader>()) {
    if (typeof type !== "function" || Reflect.get(globalThis, type.name) === type) {
      throw new TypeError(
        `${subject} needs a class, not an interface, a union or a built-in type. Name it with ` +
          `@ClientMessage(channel, TheClass), or on a property with @Nested(() => TheClass).`,
      );
    }
    this.#type = type as PayloadClass;
    known.set(type, this);
    this.#fields = fieldsOf(this.#type, known);
  }

  read(data: JsonValue): object | BadPayload {
    const payload = this.#build(data ?? {}, "data");
    if (payload instanceof BadPayload) return payload;
    // Without this option, class-validator refuses a class that has no rules.
    const errors = validator().validateSync(payload, { forbidUnknownValues: false });
    return errors.length === 0 ? payload : new BadPayload(describe(errors, "").join("; "));
  }

  #build(data: JsonValue, path: string): object | BadPayload {
    if (!isObject(data)) return new BadPayload(`${path} must be an object`);
    const payload = new this.#type();
    for (const field of this.#fields) {
      const given = Object.hasOwn(data, field.name)
        ? (Reflect.get(data, field.name) as JsonValue)
        : undefined;
      const mayLack = !field.nested || field.isOptional || Reflect.get(payload, field.name);
      if (given === undefined && mayLack) continue;
      const value = PayloadReader.#valueOf(field, given ?? null, `${path}.${field.name}`);
      if (value instanceof BadPayload) return value;
      setOwn(payload, field.name, value);
    }
    return payload;
  }

  static #valueOf(field: PayloadField, given: JsonValue, path: string): unknown {
    const { nested } = field;
    if (!nested || (given === null && field.isOptional)) return structuredClone(given);
    if (!field.isList) return nested.#build(given, path);
    if (!Array.isArray(given)) return new BadPayload(`${path} must be a list`);
    const items = given.map((item: JsonValue, index) => nested.#build(item, `${path}.${index}`));
    return items.find((item) => item instanceof BadPayload) ?? items;
  }
}

function fieldsOf(type: PayloadClass, known: Map<unknown, PayloadReader>): PayloadField[] {
  const { getMetadataStorage, ValidationTypes } = validator();
  const storage = getMetadataStorage();
  const rules = storage.getTargetValidationMetadatas(type, "", true, false);
  for (const { constraintCls, propertyName } of rules) {
    if (
      constraintCls &&
      storage.getTargetValidatorConstraints(constraintCls).some((c) => c.async)
    ) {
      throw new TypeError(
        `${type.name}.${propertyName} has an async rule, but messages are checked at once, to keep their order. Check it in the handler.`,
      );
    }
  }
  const names = new Set([...Object.keys(new type()), ...rules.map((rule) => rule.propertyName)]);
  return [...names].map((name) => {
    const has = (kind: string): boolean =>
      rules.some((rule) => rule.propertyName === name && rule.type === kind);
    const declared: unknown = Reflect.getMetadata("design:type", type.prototype, name);
    const named = Reflect.getMetadata(NESTED, type.prototype, name) as (() => unknown) | undefined;
    const inner = named?.() ?? declared;
    return {
      name,
      nested: has(ValidationTypes.NESTED_VALIDATION)
        ? (known.get(inner) ?? new PayloadReader(inner, `${type.name}.${name}`, known))
        : null,
      isList: declared === Array,
      isOptional: has(ValidationTypes.CONDITIONAL_VALIDATION),
    };
  });
}

function describe(errors: readonly ValidationError[], parent: string): string[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => [
    // An author's own message may not name the field.
    ...Object.values(constraints).map((text) =>
      text.startsWith(property) ? parent + text : `${parent}${property}: ${text}`,
    ),
    ...describe(children, `${parent}${property}.`),
  ]);
}

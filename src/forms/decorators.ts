import {
  Field,
  type Choice,
  type ChoiceValue,
  type FormField,
  type InputOptions,
  type SliderOptions,
} from "../api/forms/fields.js";
import type { Text } from "../api/text.js";

/** One element of a form, and the property that takes its value. */
export interface KeyedField {
  readonly key: string;
  readonly field: FormField;
}

// Weak, so that a reloaded plugin's classes are freed.
const fieldsByPrototype = new WeakMap<object, Map<string, FormField[]>>();

/** Shows a paragraph of text, above the field whose decorator follows it. */
export function Label(text: Text): PropertyDecorator {
  return mark(Field.label(text));
}

/** Shows a heading, above the field whose decorator follows it. */
export function Header(text: Text): PropertyDecorator {
  return mark(Field.header(text));
}

/** Shows a line, above the field whose decorator follows it. */
export function Divider(): PropertyDecorator {
  return mark(Field.divider());
}

/** Fills a string property from one line of text. */
export function Input(text: Text, options?: InputOptions): PropertyDecorator {
  return mark(Field.input(text, options));
}

/** Fills a boolean property from a switch. */
export function Toggle(text: Text, options?: { readonly default?: boolean }): PropertyDecorator {
  return mark(Field.toggle(text, options));
}

/** Fills a number property from a slider. */
export function Slider(text: Text, options: SliderOptions): PropertyDecorator {
  return mark(Field.slider(text, options));
}

/** Fills a property with one of a slider's named steps. */
export function StepSlider<const C extends Choice>(
  text: Text,
  steps: readonly C[],
  options?: { readonly default?: NoInfer<ChoiceValue<C>> },
): PropertyDecorator {
  return mark(Field.stepSlider(text, steps, options));
}

/** Fills a property with one of a list's options. */
export function Dropdown<const C extends Choice>(
  text: Text,
  choices: readonly C[],
  options?: { readonly default?: NoInfer<ChoiceValue<C>> },
): PropertyDecorator {
  return mark(Field.dropdown(text, choices, options));
}

/** A class's fields as they are written, inherited ones first. A subclass's replace its parent's. */
export function fieldsOfClass(type: new () => object): KeyedField[] {
  const layers: [string, FormField[]][] = [];
  for (let owner = type.prototype as object | null; owner; owner = Object.getPrototypeOf(owner)) {
    layers.unshift(...(fieldsByPrototype.get(owner) ?? []));
  }
  if (layers.length === 0) {
    throw new TypeError(
      `${type.name} has no fields. Decorate its properties with @Input and the like.`,
    );
  }
  return [...new Map(layers)].flatMap(([key, fields]) => fields.map((field) => ({ key, field })));
}

function mark(field: FormField): PropertyDecorator {
  return (prototype, key) => {
    if (typeof prototype === "function" || typeof key !== "string") {
      throw new TypeError(`${String(key)} cannot be a form field: it is static, or a symbol.`);
    }
    const properties = fieldsByPrototype.get(prototype) ?? new Map<string, FormField[]>();
    const later = properties.get(key) ?? [];
    if (field.kind === "value" && later.some(({ kind }) => kind === "value")) {
      throw new TypeError(
        `${prototype.constructor.name}.${key} has two fields, but holds one value.`,
      );
    }
    // A property's decorators run from last to first.
    fieldsByPrototype.set(prototype, properties.set(key, [field, ...later]));
  };
}

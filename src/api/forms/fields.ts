import type { FormElementJson } from "../../protocol/forms.js";
import { checkOptions } from "../check-options.js";
import type { Text } from "../text.js";

/** Gives a text in the language of the player who gets the form. */
export type Resolve = (text: Text) => string;

/** A label, header or divider. It has no value. */
export interface DisplayField {
  /** Tells it from a field with a value. */
  readonly kind: "display";
  /** @internal */
  toElement(resolve: Resolve): FormElementJson;
}

/** A field that the player fills in with a `T`. */
export interface ValueField<T> {
  /** Tells it from a field without a value. */
  readonly kind: "value";
  /** What the field starts at. */
  readonly default: T;
  /** @internal */
  toElement(resolve: Resolve, value: T): FormElementJson;
  /** @internal Takes an answer that was checked against the element. */
  read(answer: ElementAnswer): T;
}

/** Anything that `Field` makes. */
export type FormField = DisplayField | ValueField<unknown>;

/** The options of a text input. */
export interface InputOptions {
  /** Shown in grey while the input is empty. */
  readonly placeholder?: Text;
  /** Empty by default. */
  readonly default?: string;
  /** 512 by default. A longer answer counts as forged, so use a rule to explain a lower limit. */
  readonly maxLength?: number;
}

/** The range of a slider. */
export interface SliderOptions {
  /** The lowest value, from which the steps count. */
  readonly min: number;
  /** The highest value, which can be chosen only if it is on a step. */
  readonly max: number;
  /** 1 by default. */
  readonly step?: number;
  /** `min` by default. */
  readonly default?: number;
}

/** An option of a dropdown or a step slider: a string or number as it is, or any value with a text. */
export type Choice = string | number | { readonly text: Text; readonly value: unknown };

/** What choosing an option gives. */
export type ChoiceValue<C> = C extends { readonly value: infer V } ? V : C;

/** The parts of a custom form. */
export const Field = {
  /** A paragraph of text. */
  label: (text: Text): DisplayField => display("label", text),

  /** A heading. */
  header: (text: Text): DisplayField => display("header", text),

  /** A line across the form. */
  divider: (): DisplayField => display("divider", ""),

  /** One line of text, which arrives without colour codes and control characters. */
  input(text: Text, options: InputOptions = {}): ValueField<string> {
    checkOptions.input(options, "an input");
    const { placeholder = "", maxLength } = checked(options, 'placeholder: "Bob"');
    return plain(options.default ?? "", (resolve, value) => ({
      type: "input",
      text: resolve(text),
      placeholder: resolve(placeholder),
      default: value,
      max_length: maxLength,
    }));
  },

  /** A switch, off by default. */
  toggle(text: Text, options: { readonly default?: boolean } = {}): ValueField<boolean> {
    checkOptions.choice(options, "a toggle");
    return plain(checked(options, "default: true").default ?? false, (resolve, value) => {
      return { type: "toggle", text: resolve(text), default: value };
    });
  },

  /** A number in a range. */
  slider(text: Text, options: SliderOptions): ValueField<number> {
    checkOptions.slider(options, "a slider");
    const { min, max, step = 1 } = checked(options, "min: 1, max: 5");
    return plain(options.default ?? min, (resolve, value) => {
      return { type: "slider", text: resolve(text), min, max, step, default: value };
    });
  },

  /** A slider over named steps. It gives the step, not its index, and `default` is a step too. */
  stepSlider<const C extends Choice>(
    text: Text,
    steps: readonly C[],
    options: { readonly default?: NoInfer<ChoiceValue<C>> } = {},
  ): ValueField<ChoiceValue<C>> {
    checkOptions.choice(options, "a step slider");
    return choice(steps, options, (resolve, texts, index) => {
      return { type: "step_slider", text: resolve(text), steps: texts, default: index };
    });
  },

  /** A list to choose one from. It gives the option, not its index, and `default` is an option too. */
  dropdown<const C extends Choice>(
    text: Text,
    choices: readonly C[],
    options: { readonly default?: NoInfer<ChoiceValue<C>> } = {},
  ): ValueField<ChoiceValue<C>> {
    checkOptions.choice(options, "a dropdown");
    return choice(choices, options, (resolve, texts, index) => {
      return { type: "dropdown", text: resolve(text), options: texts, default: index };
    });
  },
};

/** Other form libraries take these one after the other, which would be ignored here. */
function checked<Options>(options: Options, example: string): Options {
  if (typeof options === "object" && options !== null) return options;
  throw new TypeError(
    `A field's options must be an object, such as { ${example} }, not ${JSON.stringify(options)}.`,
  );
}

function display(type: "label" | "header" | "divider", text: Text): DisplayField {
  return { kind: "display", toElement: (resolve) => ({ type, text: resolve(text) }) };
}

function plain<T>(start: T, toElement: ValueField<T>["toElement"]): ValueField<T> {
  return { kind: "value", default: start, toElement, read: (answer) => answer as T };
}

function choice<T>(
  choices: readonly Choice[],
  settings: { readonly default?: T },
  toElement: (resolve: Resolve, texts: string[], index: number) => FormElementJson,
): ValueField<T> {
  if (!Array.isArray(choices) || choices.length === 0) {
    throw new TypeError("A dropdown or step slider needs a list of one or more options.");
  }
  const start = checked(settings, 'default: "red"').default;
  const options = choices.map((option: Choice) =>
    typeof option === "object" ? option : { text: String(option), value: option },
  );
  const indexOf = (value: unknown): number => options.findIndex((option) => option.value === value);
  if (start !== undefined && indexOf(start) === -1) {
    throw new RangeError(`The default ${String(start)} is not an option. Give one, not its index.`);
  }
  return {
    kind: "value",
    default: start === undefined ? (options[0]!.value as T) : start,
    toElement(resolve, value) {
      const texts = options.map((option) => resolve(option.text));
      // A stored value may name an option that no longer exists.
      return toElement(resolve, texts, Math.max(0, indexOf(value)));
    },
    read: (answer) => options[answer as number]!.value as T,
  };
}

/** The answer to one element of a custom form. */
export type ElementAnswer = null | boolean | number | string;

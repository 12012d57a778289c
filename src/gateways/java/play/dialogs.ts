import { stripColors } from "../../../protocol/formatting.js";
import {
  DEFAULT_INPUT_LENGTH,
  type FormAnswer,
  type FormElementJson,
  type FormJson,
} from "../../../protocol/forms.js";
import { Float, type NbtFields } from "../codec/nbt.js";
import { component } from "../codec/text.js";

// Each button sends an action whose id is `pailkit:form/<form id>/<choice>`. The choice is a
// button's index, `submit` or `close`.
const ACTION = /^pailkit:form\/(\d{1,9})\/(\d{1,9}|submit|close)$/;

const WIDTH = 300;
/** The most that is sure to fit in an NBT string. */
const MAX_INPUT_LENGTH = 20_000;

type Values = ReadonlyMap<string, string | number>;

/** A form as the game's dialog. `notice` goes above it. */
export function toDialog(id: number, form: FormJson, notice = ""): NbtFields {
  const button = (label: NbtFields, choice: number | string, width?: number): NbtFields => ({
    label,
    width,
    action: {
      type: choice === "submit" ? "minecraft:dynamic/custom" : "minecraft:custom",
      id: `pailkit:form/${id}/${choice}`,
    },
  });
  // Escape runs the exit action. In a confirmation dialog it would be "no", where null is due.
  const close = button({ translate: "mco.selectServer.close", fallback: "Close" }, "close");
  const dialog = (texts: string[], actions: NbtFields[], rest: NbtFields): NbtFields => ({
    title: component(form.title),
    pause: false,
    body: [notice, ...texts].filter(Boolean).map((text) => ({
      type: "minecraft:plain_message",
      contents: component(text),
      width: WIDTH,
    })),
    // A list of buttons may not be empty.
    ...(actions.length > 0
      ? { type: "minecraft:multi_action", actions, exit_action: close, ...rest }
      : { type: "minecraft:notice", action: close }),
  });

  switch (form.type) {
    case "modal": {
      const actions = [form.button1, form.button2].map((text, i) => button(component(text), i));
      return dialog([form.content], actions, { columns: 2 });
    }
    case "form": {
      // A button has one line.
      const labels = form.buttons.map(({ text }) => component(text.replaceAll("\n", " ")));
      const actions = labels.map((label, i) => button(label, i, WIDTH));
      return dialog([form.content], actions, { columns: 1 });
    }
    case "custom_form": {
      const submit = button(
        form.submit ? component(form.submit) : { translate: "gui.done" },
        "submit",
      );
      const inputs = form.content.flatMap((element, i) => {
        const input = inputOf(element);
        return input ? [{ key: keyOf(i), width: WIDTH, ...input }] : [];
      });
      return dialog(form.content.map(bodyOf), [submit], { columns: 1, inputs });
    }
  }
}

/** Which form a button belonged to and what it chose, or null if it was no form's. */
export function readAction(action: string): { id: number; choice: string } | null {
  const match = ACTION.exec(action);
  return match && { id: Number(match[1]), choice: match[2]! };
}

/**
 * Bedrock's answer for a choice. What no dialog could have sent becomes something that does not fit
 * the form, for the server to refuse.
 */
export function toAnswer(
  form: FormJson,
  choice: string,
  values: Values | null,
): FormAnswer | string {
  if (choice === "close") return null;
  if (form.type === "custom_form") {
    if (choice !== "submit" || !values) return choice;
    return form.content.map((element, i) => valueOf(element, values.get(keyOf(i))));
  }
  if (choice === "submit") return choice;
  const index = Number(choice);
  return form.type === "modal" && index < 2 ? index === 0 : index;
}

function keyOf(index: number): string {
  return `field_${index}`;
}

/** A dialog has all its text above all its inputs, whose labels have one line. */
function bodyOf(element: FormElementJson): string {
  if (element.type === "label") return element.text;
  if (element.type === "header") return `§l${element.text}`;
  return element.text?.includes("\n") ? element.text : "";
}

function inputOf(element: FormElementJson): NbtFields | null {
  const text = element.text?.split("\n", 1)[0] ?? "";
  const label = component(text);
  switch (element.type) {
    case "input": {
      const { placeholder, max_length = DEFAULT_INPUT_LENGTH } = element;
      const length = Math.max(1, Math.min(Math.floor(max_length), MAX_INPUT_LENGTH));
      return {
        type: "minecraft:text",
        label: placeholder ? component(`${text} §7(${stripColors(placeholder)})`) : label,
        initial: (element.default ?? "").slice(0, length),
        max_length: length,
      };
    }
    case "toggle":
      return { type: "minecraft:boolean", label, initial: element.default === true };
    case "slider":
      return {
        type: "minecraft:number_range",
        label,
        start: new Float(element.min),
        end: new Float(element.max),
        step: new Float(element.step ?? 1),
        // The game counts its steps from here.
        initial: new Float(snap(element, element.default ?? element.min)),
      };
    case "step_slider":
    case "dropdown": {
      const options = (element.type === "dropdown" ? element.options : element.steps).map(
        (text, i) => ({
          id: String(i),
          display: component(text),
          initial: i === (element.default ?? 0),
        }),
      );
      return options.length > 0 ? { type: "minecraft:single_option", label, options } : null;
    }
    default:
      return null;
  }
}

function valueOf(
  element: FormElementJson,
  value: string | number | undefined,
): null | boolean | number | string {
  if (value === undefined) return null;
  switch (element.type) {
    case "toggle":
      return value === 0 || value === 1 ? value === 1 : value;
    case "slider":
      return typeof value === "number" ? mendSlider(element, value) : value;
    case "step_slider":
    case "dropdown":
      return typeof value === "string" && /^\d+$/.test(value) ? Number(value) : null;
    default:
      return value;
  }
}

/** The game computes in single precision. A value further off than that is not mended. */
export function mendSlider(slider: Parameters<typeof snap>[0], value: number): number {
  const snapped = snap(slider, value);
  const error = 1e-6 * Math.max(Math.abs(slider.min), Math.abs(slider.max));
  return Math.abs(snapped - value) <= error ? snapped : value;
}

/** The nearest value that a slider can have. */
function snap(slider: { min: number; max: number; step?: number }, value: number): number {
  const { min, max, step = 1 } = slider;
  const stepped = Number((min + Math.round((value - min) / step) * step).toPrecision(15));
  if (stepped > max || Math.abs(max - value) < Math.abs(stepped - value)) return max;
  return Math.max(min, stepped);
}

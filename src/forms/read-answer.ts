import type { ElementAnswer } from "../api/forms/fields.js";
import { cleanTypedText } from "../common/typed-text.js";
import {
  DEFAULT_INPUT_LENGTH,
  type FormAnswer,
  type FormElementJson,
  type FormJson,
} from "../protocol/forms.js";

/** Why an answer cannot have come from the form that was sent. */
export class BadAnswer {
  constructor(readonly reason: string) {}
}

// Clients compute a slider's value in single precision.
const STEP_TOLERANCE = 1e-3;

/**
 * Checks a client's answer against its form. A custom form's comes back with one value for each
 * element, typed text without colour codes, and sliders exactly on their step.
 */
export function readAnswer(form: FormJson, data: unknown): FormAnswer | BadAnswer {
  if (data === null) return null;
  if (form.type === "modal") {
    return typeof data === "boolean" ? data : new BadAnswer("it must be true, false or null");
  }
  if (form.type === "form") {
    return indexIn(form.buttons, data) ?? new BadAnswer("it must be a button's index, or null");
  }
  const { content } = form;
  const inputs = content.filter(takesValue).length;
  if (!Array.isArray(data) || (data.length !== content.length && data.length !== inputs)) {
    return new BadAnswer(`it must be a list of ${content.length} values, or null`);
  }
  // Versions of Bedrock differ on whether labels, headers and dividers get a null.
  const isShort = data.length < content.length;
  const values: ElementAnswer[] = [];
  let next = 0;
  for (const element of content) {
    const value = isShort && !takesValue(element) ? null : readElement(element, data[next++]);
    if (value instanceof BadAnswer) return new BadAnswer(`value ${next - 1} ${value.reason}`);
    values.push(value);
  }
  return values;
}

function takesValue({ type }: FormElementJson): boolean {
  return type !== "label" && type !== "header" && type !== "divider";
}

/** The slider's step that `value` stands for, or null if it is out of range or between two. */
export function snapToStep(
  { min, max, step = 1 }: { readonly min: number; readonly max: number; readonly step?: number },
  value: unknown,
): number | null {
  if (typeof value !== "number") return null;
  const steps = Math.round((value - min) / step);
  const snapped = roundLike(min + steps * step, min, step);
  const tolerance = Math.min(step, 1) * STEP_TOLERANCE;
  return steps >= 0 && snapped <= max && Math.abs(value - snapped) <= tolerance ? snapped : null;
}

/** Rounds to as many decimals as the operands have, so that three steps of 0.1 are 0.3. */
function roundLike(value: number, ...operands: number[]): number {
  const decimals = operands.map((operand) => {
    const [digits = "", exponent] = operand.toExponential().split("e");
    return (digits.split(".")[1]?.length ?? 0) - Number(exponent);
  });
  // Adding 0 turns -0 into 0.
  return Number(value.toFixed(Math.min(100, Math.max(0, ...decimals)))) + 0;
}

function readElement(element: FormElementJson, value: unknown): ElementAnswer | BadAnswer {
  switch (element.type) {
    case "input": {
      const limit = element.max_length ?? DEFAULT_INPUT_LENGTH;
      return typeof value === "string" && value.length <= limit
        ? cleanTypedText(value)
        : new BadAnswer(`must be a string of at most ${limit} characters`);
    }
    case "toggle":
      return typeof value === "boolean" ? value : new BadAnswer("must be true or false");
    case "slider": {
      const { min, max, step = 1 } = element;
      const reason = `must be a number from ${min} to ${max}, in steps of ${step}`;
      return snapToStep(element, value) ?? new BadAnswer(reason);
    }
    case "step_slider":
      return indexIn(element.steps, value) ?? new BadAnswer("must be a step's index");
    case "dropdown":
      return indexIn(element.options, value) ?? new BadAnswer("must be an option's index");
    default:
      return value === null ? null : new BadAnswer("must be null");
  }
}

function indexIn(list: readonly unknown[], value: unknown): number | null {
  return typeof value === "number" && value in list ? Math.abs(value) : null;
}

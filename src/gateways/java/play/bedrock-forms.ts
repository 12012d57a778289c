import type { FormIntent } from "../../../forms/player-forms.js";
import type { FormElementJson, FormJson } from "../../../protocol/forms.js";
import { isTooDeep } from "../../json-depth.js";
import type { Handlers } from "../codec/inbound.js";
import { customPayload } from "../packets/common.js";
import { mendSlider } from "./dialogs.js";
import type { Output } from "./output.js";

export const FORM_CHANNEL = "floodgate:form";
const TYPES = ["form", "modal", "custom_form"];
/** A proxy keeps the ids above this for its own forms. */
const LAST_ID = 0x7fff;
/** An answer is at most a list of values. */
const ANSWER_DEPTH = 2;
const KEPT_IDS = 8;

interface Showing {
  readonly id: number;
  readonly form: FormJson;
  /** What Geyser knows it by. It gets a new id each time it is sent, and the last is on the screen. */
  readonly sentAs: readonly number[];
}

/** Forms, which Geyser shows as Bedrock's own. */
export class BedrockForms {
  readonly handlers: Handlers = {};
  #showing: Showing | null = null;
  #lastId = 0;

  constructor(
    private readonly output: Output,
    private readonly intend: (intent: FormIntent) => void,
  ) {}

  show(id: number, form: FormJson, notice = ""): void {
    // Geyser reports the form that this replaces as closed, which must not be taken for this one.
    const sentId = (this.#lastId = (this.#lastId % LAST_ID) + 1);
    const earlier = this.#showing?.id === id ? this.#showing.sentAs.slice(-KEPT_IDS) : [];
    this.#showing = { id, form, sentAs: [...earlier, sentId] };
    const head = Buffer.of(TYPES.indexOf(form.type), sentId >> 8, sentId & 0xff);
    this.#send(Buffer.concat([head, Buffer.from(JSON.stringify(toBedrock(form, notice)))]));
  }

  close(): void {
    this.#showing = null;
    this.#send(Buffer.alloc(0));
  }

  /** The loading screen of a change of world may take a form's place. */
  restore(): void {
    if (this.#showing) this.show(this.#showing.id, this.#showing.form);
  }

  /** Takes a payload of the form channel: the id, then the answer's JSON, or nothing for closed. */
  receive(payload: Buffer): void {
    const showing = this.#showing;
    if (!showing || payload.length < 2) return;
    const sentId = payload.readUInt16BE();
    if (!showing.sentAs.includes(sentId)) return;
    const answer = parse(payload.subarray(2));
    if (sentId !== this.#lastId) {
      if (answer === null) return;
      // The answer crossed the second showing on the way.
      this.#send(Buffer.alloc(0));
    }
    const { id, form } = showing;
    this.intend({ type: "form_response", id, data: mendSliders(form, answer) });
    // Unless the server has refused the answer, or gone on to the next form.
    if (this.#showing === showing) this.#showing = null;
  }

  #send(payload: Buffer): void {
    this.output.send(customPayload(FORM_CHANNEL, payload));
  }
}

/** The form in what Geyser can read: it drops a whole form for one unknown or missing part. */
function toBedrock(form: FormJson, notice: string): object {
  const noted = (text: string): string => (notice ? `${notice}§r\n${text}` : text);
  if (form.type !== "custom_form") return { ...form, content: noted(form.content) };
  // A label of its own would shift the answer's values.
  const content = form.content
    .map(toComponent)
    .map((component, i) => (i === 0 ? { ...component, text: noted(component.text) } : component));
  return { type: form.type, title: form.title, content };
}

function toComponent(element: FormElementJson): { text: string; [field: string]: unknown } {
  switch (element.type) {
    case "label":
      return element;
    case "header":
      return { type: "label", text: `§l${element.text}` };
    case "divider":
      return { type: "label", text: element.text ?? "" };
    case "input": {
      const { type, text, placeholder = "", default: initial = "" } = element;
      return { type, text, placeholder, default: initial };
    }
    case "toggle":
      return { ...element, default: element.default ?? false };
    case "slider":
      return { ...element, step: element.step ?? 1, default: element.default ?? element.min };
    default:
      return { ...element, default: element.default ?? 0 };
  }
}

/** What is not JSON becomes something that fits no form, for the server to refuse. */
function parse(json: Buffer): unknown {
  const text = json.toString().trim();
  if (text === "") return null;
  try {
    return isTooDeep(json, ANSWER_DEPTH) ? text : JSON.parse(text);
  } catch {
    return text;
  }
}

function mendSliders(form: FormJson, answer: unknown): unknown {
  if (form.type !== "custom_form" || !Array.isArray(answer)) return answer;
  // Some versions of Bedrock give no null for a label.
  const answered =
    answer.length === form.content.length
      ? form.content
      : form.content.filter((element) => toComponent(element).type !== "label");
  return answer.map((value: unknown, i) => {
    const element = answered[i];
    const isSlider = element?.type === "slider" && typeof value === "number";
    return isSlider ? mendSlider(element, value) : value;
  });
}

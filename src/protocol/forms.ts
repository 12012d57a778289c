/** The longest answer to an input that sets no `max_length`, in UTF-16 code units. */
export const DEFAULT_INPUT_LENGTH = 512;

/** A button's picture: a path in the game's textures, such as `textures/items/apple`, or a URL. */
export interface FormImage {
  /** How to read `data`. */
  readonly type: "path" | "url";
  /** The path or the URL. */
  readonly data: string;
}

/** Two buttons. The answer is true for `button1` and false for `button2`. */
export interface ModalFormJson {
  /** The kind of form. */
  readonly type: "modal";
  /** The form's heading. */
  readonly title: string;
  /** The text above the buttons. */
  readonly content: string;
  /** The button that answers true. */
  readonly button1: string;
  /** The button that answers false. */
  readonly button2: string;
}

/** A list of buttons. The answer is a button's index. */
export interface MenuFormJson {
  /** The kind of form. */
  readonly type: "form";
  /** The form's heading. */
  readonly title: string;
  /** The text above the buttons. */
  readonly content: string;
  /** The choices, from top to bottom. */
  readonly buttons: readonly { readonly text: string; readonly image?: FormImage }[];
}

/** A list of elements. The answer is a list with one value for each, in order. */
export interface CustomFormJson {
  /** The kind of form. */
  readonly type: "custom_form";
  /** The form's heading. */
  readonly title: string;
  /** The elements, from top to bottom. */
  readonly content: readonly FormElementJson[];
  /** The text of the button that sends the answer. */
  readonly submit?: string;
}

/** One element of a custom form. */
export type FormElementJson =
  /** These take no value: an answer has null for all of them, or leaves all of them out. */
  | { readonly type: "label" | "header"; readonly text: string }
  | { readonly type: "divider"; readonly text?: string }
  /** Answered with a string. */
  | {
      readonly type: "input";
      readonly text: string;
      readonly placeholder?: string;
      readonly default?: string;
      readonly max_length?: number;
    }
  /** Answered with a boolean. */
  | { readonly type: "toggle"; readonly text: string; readonly default?: boolean }
  /** Answered with `min` plus a whole number of steps. `step` is 1 if absent. */
  | {
      readonly type: "slider";
      readonly text: string;
      readonly min: number;
      readonly max: number;
      readonly step?: number;
      readonly default?: number;
    }
  /** Answered with an index, which `default` is too. */
  | {
      readonly type: "step_slider";
      readonly text: string;
      readonly steps: readonly string[];
      readonly default?: number;
    }
  /** Answered with an index, which `default` is too. */
  | {
      readonly type: "dropdown";
      readonly text: string;
      readonly options: readonly string[];
      readonly default?: number;
    };

/** A form as Bedrock Edition writes it. Its strings may hold `§` codes and line breaks. */
export type FormJson = ModalFormJson | MenuFormJson | CustomFormJson;

/** Bedrock's answer to a form. Null closes any kind. */
export type FormAnswer = null | boolean | number | readonly (null | boolean | number | string)[];

/** What the server says about forms. */
export type FormsServerMessage =
  /** Shows a form, in place of any other. */
  | { readonly type: "form"; readonly id: number; readonly form: FormJson }
  /** The server withdrew this form. It wants no answer. */
  | { readonly type: "close_form"; readonly id: number };

/** A client's answer to the form that is showing. */
export type FormsClientMessage = {
  readonly type: "form_response";
  readonly id: number;
  readonly data: FormAnswer;
};

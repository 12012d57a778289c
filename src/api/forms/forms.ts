import type { FormAnswer, FormImage, FormJson } from "../../protocol/forms.js";
import type { Player } from "../player.js";
import type { Text } from "../text.js";
import type { FormField, ValueField } from "./fields.js";

/** A question with two answers. */
export interface ModalForm {
  /** The form's heading. */
  readonly title: Text;
  /** The question. */
  readonly content: Text;
  /** The button that gives true: "Yes" by default. */
  readonly yes?: Text;
  /** The button that gives false: "No" by default. */
  readonly no?: Text;
}

/** A button of a menu form. */
export interface FormButton<T = unknown> {
  /** What the button says. */
  readonly text: Text;
  /** An `http(s)` URL, or a path in the game's textures such as `textures/items/apple`. */
  readonly image?: string | FormImage;
  /** What the form gives if this button is chosen. Without it, that is the button's index. */
  readonly value?: T;
  /** Called if this button is chosen, before the form's promise resolves. */
  readonly onClick?: (player: Player) => unknown;
}

/** A list of buttons. */
export interface MenuForm<Button = FormButton> {
  /** The form's heading. */
  readonly title: Text;
  /** The text above the buttons. */
  readonly content?: Text;
  /** The choices, from top to bottom. */
  readonly buttons: readonly Button[];
}

/** For each field that is wrong, what to tell the player. */
export type FormProblems<Result> = { readonly [Key in keyof Result]?: Text };

/** A form to fill in. */
export interface CustomForm<Fields, Result> {
  /** The form's heading. */
  readonly title: Text;
  /** What `Field` made, by name and in order; or a class with field decorators. */
  readonly fields: Fields;
  /** The text of the button that sends the answer. */
  readonly submit?: Text;
  /** What the fields start at, in place of their defaults. */
  readonly values?: Partial<Result>;
  /** Runs once a class's rules hold. If it names a problem, the form is shown again with it. */
  readonly validate?: (
    result: Result,
  ) => FormProblems<Result> | null | undefined | Promise<FormProblems<Result> | null | undefined>;
}

/** The values of a set of fields. Labels, headers and dividers have none. */
export type FormValues<Fields> = {
  -readonly [
    Key in keyof Fields as Fields[Key] extends ValueField<unknown> ? Key : never
  ]: Fields[Key] extends ValueField<infer T> ? T : never;
} & {};

/** PocketMine's interface for a form, for `player.sendForm`. */
export interface RawForm {
  /** The form as Bedrock's JSON. It is checked and copied when the form is sent. */
  toJSON(): FormJson | object;
  /** Called once, with a checked answer or null. A custom form's has a value for every element. */
  handleResponse(player: Player, data: FormAnswer): unknown;
}

/**
 * Asks players questions. Inject it. A form takes the place of any menu or form, and gives null if
 * it is closed or replaced, the player leaves, or the plugin is disabled. Anything may have changed
 * while it was open, so check balances and `player.online` after the `await`.
 */
export abstract class Forms {
  /** Gives true for `yes` and false for `no`. */
  abstract modal(player: Player, form: ModalForm): Promise<boolean | null>;

  /** Gives the chosen button's value. */
  abstract menu<const T>(
    player: Player,
    form: MenuForm<FormButton<T> & { readonly value: T }>,
  ): Promise<T | null>;
  /** Gives the chosen button's value, or its index if it has none. */
  abstract menu<const Button extends FormButton>(
    player: Player,
    form: MenuForm<Button>,
  ): Promise<(Button extends { readonly value: infer T } ? T : number) | null>;

  /** Gives an instance of the class. An answer that breaks its rules shows the form again. */
  abstract custom<T extends object>(
    player: Player,
    form: CustomForm<new () => T, NoInfer<T>>,
  ): Promise<T | null>;
  /** Gives the fields' values by name. */
  abstract custom<Fields extends Readonly<Record<string, FormField>>>(
    player: Player,
    form: CustomForm<Fields, NoInfer<FormValues<Fields>>>,
  ): Promise<FormValues<Fields> | null>;
}

import type { ElementAnswer, FormField, Resolve } from "../api/forms/fields.js";
import type { CustomForm } from "../api/forms/forms.js";
import type { Text } from "../api/text.js";
import { setOwn } from "../common/json.js";
import { validator } from "../common/validator.js";
import type { CustomFormJson } from "../protocol/forms.js";
import { fieldsOfClass, type KeyedField } from "./decorators.js";

export type AnyCustomForm = CustomForm<
  (new () => object) | Readonly<Record<string, FormField>>,
  never
>;

/** A custom form on its way to an answer that breaks no rule. */
export class CustomFormDraft {
  readonly #fields: readonly KeyedField[];
  readonly #values = new Map<string, unknown>();
  #problems = new Map<string, Text>();

  constructor(private readonly form: AnyCustomForm) {
    const { fields } = form;
    this.#fields = typeof fields === "function" ? fieldsOfClass(fields) : fieldsOfRecord(fields);
    const initial = new Map(Object.entries(this.#blank()));
    const given = new Map(Object.entries(form.values ?? {}));
    for (const { key, field } of this.#fields) {
      if (field.kind !== "value") continue;
      this.#values.set(key, given.get(key) ?? initial.get(key) ?? field.default);
    }
  }

  /** A problem goes under its field's own text, so that every showing has the same elements. */
  toJson(resolve: Resolve): CustomFormJson {
    const { title, submit } = this.form;
    const content = this.#fields.map(({ key, field }) => {
      if (field.kind === "display") return field.toElement(resolve);
      const element = field.toElement(resolve, this.#values.get(key));
      const problem = this.#problems.get(key);
      if (problem === undefined) return element;
      return { ...element, text: `${element.text}\n§c${resolve(problem)}` };
    });
    const button = submit === undefined ? undefined : resolve(submit);
    return { type: "custom_form", title: resolve(title), content, submit: button };
  }

  /** The result, or null if the form must be shown again. */
  async accept(answers: readonly ElementAnswer[]): Promise<object | null> {
    const result = this.#blank();
    for (const [index, { key, field }] of this.#fields.entries()) {
      if (field.kind !== "value") continue;
      this.#values.set(key, field.read(answers[index] ?? null));
      setOwn(result, key, this.#values.get(key));
    }
    this.#problems = await this.#findProblems(result);
    for (const [key, problem] of this.#problems) {
      if (this.#values.has(key)) continue;
      throw new TypeError(
        `"${key}" is not a field of the form, so the player cannot mend this: ${JSON.stringify(problem)}`,
      );
    }
    return this.#problems.size === 0 ? result : null;
  }

  #blank(): object {
    const { fields } = this.form;
    return typeof fields === "function" ? new fields() : {};
  }

  async #findProblems(result: object): Promise<Map<string, Text>> {
    const broken = typeof this.form.fields === "function" ? await brokenRules(result) : [];
    if (broken.length > 0) return new Map(broken);
    const named = Object.entries<Text | undefined>(
      (await this.form.validate?.(result as never)) ?? {},
    );
    return new Map(named.filter((entry): entry is [string, Text] => Boolean(entry[1])));
  }
}

async function brokenRules(result: object): Promise<[string, Text][]> {
  // Without this option, class-validator refuses a class that has no rules.
  const errors = await validator().validate(result, { forbidUnknownValues: false });
  return errors.map(({ property, constraints = {} }) => [
    property,
    Object.values(constraints).join("\n"),
  ]);
}

function fieldsOfRecord(fields: Readonly<Record<string, FormField>>): KeyedField[] {
  return Object.entries(fields).map(([key, field]) => {
    if (typeof field?.toElement !== "function") {
      throw new TypeError(`fields.${key} is not a field. Make it with Field.input and the like.`);
    }
    return { key, field };
  });
}

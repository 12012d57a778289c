import "reflect-metadata";

/** The metadata whose function lists, for each parameter, the enum or the texts that its type allows. */
export const CHOICES = "pailkit:choices";

/** One decorated method of an object. */
export interface MarkedMethod<T> {
  readonly mark: T;
  /** `Class.method`, for messages. */
  readonly label: string;
  /** The reflected parameter types; `Object` or undefined where reflection failed. */
  readonly parameterTypes: readonly unknown[];
  /** For each parameter, its enum or the list of its texts, where the loader saw one. */
  readonly parameterChoices: readonly (object | null)[];
  /** The method, bound to its object. */
  readonly call: (...args: unknown[]) => unknown;
}

/** What one method decorator has recorded. It is weak, so a reloaded plugin's classes are freed. */
export class MethodMarks<T> {
  readonly #marks = new WeakMap<object, { key: string | symbol; mark: T }[]>();

  constructor(private readonly decorator: string) {}

  add(prototype: object, key: string | symbol, mark: T): void {
    if (typeof prototype === "function") {
      throw new TypeError(
        `${this.decorator} is on the static method ${prototype.name}.${String(key)}. Remove "static".`,
      );
    }
    this.#marks.set(prototype, [...(this.#marks.get(prototype) ?? []), { key, mark }]);
  }

  /** The marked methods of `instance`, inherited ones first. A subclass's mark replaces its parent's. */
  of(instance: object): MarkedMethod<T>[] {
    const found: MarkedMethod<T>[] = [];
    const seen = new Set<string | symbol>();
    for (let owner: object | null = instance; owner; owner = Object.getPrototypeOf(owner)) {
      const own = (this.#marks.get(owner) ?? []).filter(({ key }) => !seen.has(key));
      found.unshift(...own.map(({ key, mark }) => this.#describe(instance, owner, key, mark)));
      for (const { key } of own) seen.add(key);
    }
    return found;
  }

  #describe(instance: object, owner: object, key: string | symbol, mark: T): MarkedMethod<T> {
    const label = `${instance.constructor.name}.${String(key)}`;
    const method: unknown = Reflect.get(instance, key);
    if (typeof method !== "function") {
      throw new TypeError(`${this.decorator} is on ${label}, which is not a method.`);
    }
    const types = Reflect.getOwnMetadata("design:paramtypes", owner, key) as unknown[] | undefined;
    const choices = Reflect.getOwnMetadata(CHOICES, owner, key) as (() => object[]) | undefined;
    return {
      mark,
      label,
      parameterTypes: types ?? [],
      parameterChoices: choices?.() ?? [],
      call: method.bind(instance),
    };
  }
}

import "reflect-metadata";
import { CHOICES } from "../../common/method-marks.js";

/** A type that is named before it can be read, such as the class of a module still loading. */
export class LateType {
  /** Why the last `read` gave undefined, if it threw. */
  failure: unknown;

  constructor(private readonly thunk: () => unknown) {}

  read(): unknown {
    try {
      return this.thunk();
    } catch (error) {
      this.failure = error;
      return undefined;
    }
  }
}

/** A constructor's parameter, as it is written in the source. */
export interface Parameter {
  readonly name: string | null;
  readonly typeName: string | null;
  readonly type: LateType | null;
  /** What it accepts when there is nothing to inject. */
  readonly absent: "required" | "null" | "undefined";
}

export interface ClassDescription {
  readonly isAbstract: boolean;
  /** Null if the class declares no constructor. */
  readonly parameters: readonly Parameter[] | null;
}

const descriptions = new WeakMap<object, ClassDescription>();

export function descriptionOf(type: object): ClassDescription | undefined {
  return descriptions.get(type);
}

/** What compiled code calls as `$pailkit`; see transform.ts. */
export class Reflection {
  #waiting: (() => void)[] = [];

  type(thunk: () => unknown): LateType {
    return new LateType(thunk);
  }

  token(thunk: () => unknown): unknown {
    const late = new LateType(thunk);
    return late.read() ?? late;
  }

  describe(type: object, isAbstract: boolean, parameters: Parameter[] | null): void {
    descriptions.set(type, { isAbstract, parameters });
  }

  /** A method decorator. `read` is called later, since an enum may follow the class that names it. */
  choices(read: () => unknown[]): (prototype: object, method: string | symbol) => void {
    return (prototype, method) => Reflect.defineMetadata(CHOICES, read, prototype, method);
  }

  /** Like `Reflect.metadata`. A type that cannot be read yet is `Object` until `settle`. */
  metadata(key: string, value: unknown): (target: object, property?: string | symbol) => void {
    return (target, property) => {
      const define = (type: unknown): void =>
        Reflect.defineMetadata(key, type, target, property as string);
      if (!Array.isArray(value)) return this.#resolve(value, define);
      const types: unknown[] = [];
      value.forEach((late, index) =>
        this.#resolve(late, (type) => {
          // tsyringe writes `@inject` tokens into this very list.
          if (!(index in types) || types[index] === Object) types[index] = type;
        }),
      );
      define(types);
    };
  }

  /** Call it once the modules that import one another have all run. */
  settle(): void {
    for (const retry of this.#waiting.splice(0)) retry();
  }

  #resolve(value: unknown, accept: (type: unknown) => void): void {
    if (!(value instanceof LateType)) return accept(value);
    const type = value.read();
    accept(type ?? Object);
    if (type === undefined) this.#waiting.push(() => accept(value.read() ?? Object));
  }
}

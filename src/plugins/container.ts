import "reflect-metadata";
import { container as root, type DependencyContainer, type InjectionToken } from "tsyringe";
import { SetupError } from "../common/errors.js";
import type { Scope } from "../common/scope.js";
import { descriptionOf, LateType, type Parameter } from "./code/reflection.js";

export type Constructor = new (...args: unknown[]) => object;

/** The container cannot supply something. */
export class InjectionError extends SetupError {}

/**
 * Gives the instance of a class that is not the plugin's to build, or null if it is. Throws an
 * `InjectionError` if it is another's and is not on offer.
 */
export type ForeignServices = (type: Constructor) => object | null;

/** The members of tsyringe's container that are replaced or called here. */
interface Internals {
  resolve(token: unknown, context?: unknown, optional?: boolean): unknown;
  construct(type: unknown, context?: unknown): unknown;
  resolveParams(context: unknown, type: unknown): (descriptor: unknown, index: number) => unknown;
}

/**
 * A plugin's tsyringe container. Unlike a plain one it builds each class once, needs no
 * `@injectable()`, and never makes up an empty instance of a class that is not the plugin's.
 */
export class PluginInjector {
  readonly tsyringe: DependencyContainer = root.createChildContainer();
  readonly #internals = this.tsyringe as unknown as Internals;
  readonly #building: Constructor[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly foreign: ForeignServices,
  ) {
    const resolve = this.#internals.resolve.bind(this.tsyringe);
    const construct = this.#internals.construct.bind(this.tsyringe);
    this.#internals.construct = (type, context) =>
      typeof type === "function" ? this.#build(type as Constructor) : construct(type, context);
    this.#internals.resolve = (given, context, optional) => {
      const token = given instanceof LateType ? given.read() : given;
      if (typeof token === "function" && !this.tsyringe.isRegistered(token as Constructor)) {
        try {
          const service = this.foreign(token as Constructor);
          if (service) return service;
        } catch (error) {
          if (optional) return undefined;
          throw error;
        }
        this.tsyringe.registerInstance(token as InjectionToken, this.#build(token as Constructor));
      }
      return resolve(token, context, optional);
    };
  }

  /** What to pass to a class's constructor, from the parameter `first` on. */
  argumentsFor(type: Constructor, first = 0): unknown[] {
    if (this.#building.includes(type)) {
      const cycle = [...this.#building.slice(this.#building.indexOf(type)), type].map(
        ({ name }) => name,
      );
      throw new SetupError(
        `These classes inject one another: ${cycle.join(" -> ")}. Have one of them call container.resolve() later instead.`,
      );
    }
    const owner = declarerOf(type);
    const described = descriptionOf(owner)?.parameters;
    const reflected = Reflect.getOwnMetadata("design:paramtypes", owner) as unknown[] | undefined;
    const tokens = (Reflect.getOwnMetadata("injectionTokens", owner) ?? {}) as unknown[];
    const count =
      (described ?? reflected)?.length ?? Math.max(type.length, Object.keys(tokens).length);
    this.#building.push(type);
    try {
      return Array.from({ length: count - first }, (_, offset) => {
        const index = first + offset;
        if (index in tokens)
          return this.#internals.resolveParams(undefined, type)(tokens[index], index);
        return this.#argument(type, index, described?.[index], reflected?.[index]);
      });
    } finally {
      this.#building.pop();
    }
  }

  #build(type: Constructor): object {
    if (descriptionOf(type)?.isAbstract) {
      throw new InjectionError(
        `${type.name} is abstract. First say what stands for it: this.provide(${type.name}, instance).`,
      );
    }
    const instance = new type(...this.argumentsFor(type));
    const { dispose } = instance as { dispose?: unknown };
    if (typeof dispose === "function" && dispose.length === 0)
      this.scope.add(() => dispose.call(instance));
    return instance;
  }

  #argument(
    type: Constructor,
    index: number,
    parameter: Parameter | undefined,
    reflected: unknown,
  ): unknown {
    try {
      const token = parameter?.type?.read() ?? reflected;
      if (typeof token !== "function" || /\[native code\]\s*\}$/.test(String(token))) {
        throw new InjectionError(whyNoClass(parameter, reflected));
      }
      return this.tsyringe.resolve(token as Constructor);
    } catch (error) {
      if (!(error instanceof InjectionError)) throw error;
      if (parameter && parameter.absent !== "required")
        return parameter.absent === "null" ? null : undefined;
      const name = parameter?.name ? ` (${parameter.name})` : "";
      throw new InjectionError(
        `Cannot inject parameter ${index + 1}${name} of ${type.name}. ${error.message}`,
      );
    }
  }
}

/** The class, or the parent, that declares the constructor. */
function declarerOf(type: Constructor): object {
  for (
    let owner: unknown = type;
    typeof owner === "function";
    owner = Object.getPrototypeOf(owner)
  ) {
    if (descriptionOf(owner)?.parameters || Reflect.hasOwnMetadata("design:paramtypes", owner))
      return owner;
    if (owner.length > 0) break;
  }
  return type;
}

function whyNoClass(parameter: Parameter | undefined, reflected: unknown): string {
  if (parameter?.type?.failure instanceof SetupError) return parameter.type.failure.message;
  if (!parameter && reflected === undefined) {
    return "Its type is not known. Put @injectable() on the class, or @inject(token) on the parameter, or pass an instance.";
  }
  const subject = parameter?.typeName ?? "Its type";
  return `${subject} is not a class that can be injected. Name a class, imported without "type", or use @inject(token).`;
}

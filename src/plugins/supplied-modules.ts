import * as brigadier from "brigadier-ts";
import * as tsyringe from "tsyringe";
import { SetupError } from "../common/errors.js";
import { FOREIGN_NAMES } from "../common/remedies.js";
import { validator } from "../common/validator.js";
import type { Constructor, PluginInjector } from "./container.js";
import * as api from "../index.js";

type Token = tsyringe.InjectionToken<object>;
type Registration = {
  token: Token;
  options?: tsyringe.RegistrationOptions;
} & tsyringe.ClassProvider<object>;

const apiClasses = new Set<unknown>(Object.values(api));

/** Behind the exports, so that a name of Bukkit's gives its remedy in place of `undefined`. */
const foreignNames = {};
for (const [name, remedy] of FOREIGN_NAMES) {
  Object.defineProperty(foreignNames, name, {
    get(): never {
      throw new SetupError(`Pailkit has no ${name}. ${remedy}`);
    },
  });
}

export function isPailkitClass(type: unknown): boolean {
  return apiClasses.has(type);
}

/** The packages that a plugin gets from the server, by name. */
export function suppliedModules(container: PluginInjector): ReadonlyMap<string, () => unknown> {
  const decorators = decoratorsFor(container);
  const pailkit = { ...api, injectable: decorators.injectable, __esModule: true };
  Object.setPrototypeOf(pailkit, foreignNames);
  const ownTsyringe = {
    ...tsyringe,
    ...decorators,
    container: container.tsyringe,
    default: undefined,
  };
  return new Map<string, () => unknown>([
    ["pailkit", () => pailkit],
    ["tsyringe", () => ({ ...ownTsyringe, default: ownTsyringe, __esModule: true })],
    ["brigadier-ts", () => ({ ...brigadier, __esModule: true })],
    ["class-validator", validator],
    ["reflect-metadata", () => ({})],
  ]);
}

/** Stands in for a soft dependency that is not running: importing it is fine, and using it is not. */
export function absentModule(name: string): object {
  const fail = (key: string): never => {
    throw new SetupError(
      `Cannot use ${key} from "@plugins/${name}": that soft dependency is not running. Check this.optional("${name}") first, make the parameter optional, or move ${name} to "depend".`,
    );
  };
  return new Proxy(
    {},
    {
      get: (_target, key) =>
        key === "__esModule"
          ? true
          : typeof key === "symbol" || key === "then"
            ? undefined
            : fail(key),
    },
  );
}

/** tsyringe's own decorators register in its global container, where nothing ends with its plugin. */
function decoratorsFor(container: PluginInjector) {
  const own = container.tsyringe;
  const injectable =
    (options?: { token?: Token | Token[] }) =>
    (type: Constructor): void => {
      tsyringe.injectable()(type);
      for (const token of [options?.token ?? []].flat()) own.register(token, { useToken: type });
    };
  return {
    injectable,
    singleton: () => injectable(),
    scoped:
      (lifecycle: tsyringe.Lifecycle, token?: Token) =>
      (type: Constructor): void => {
        injectable()(type);
        own.register(token ?? type, type, { lifecycle });
      },
    registry:
      (registrations: Registration[] = []) =>
      (): void => {
        for (const { token, options, ...provider } of registrations)
          own.register(token, provider, options);
      },
    autoInjectable: () => (type: Constructor) =>
      class extends type {
        constructor(...args: unknown[]) {
          super(...args, ...container.argumentsFor(type, args.length));
        }
      },
  };
}

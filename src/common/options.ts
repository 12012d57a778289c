import { didYouMean } from "./nearest.js";
import type { Scope } from "./scope.js";
import { Scopes } from "./scopes.js";

/** Warns of what an options object holds in vain. `call` names its function, as a plugin writes it. */
export type OptionsCheck = (options: unknown, call: string) => void;

/** Compiles only if `Keys` leaves out no key of `T`, and otherwise names the ones that it does. */
type Complete<T, Keys extends readonly unknown[]> = [keyof T] extends [Keys[number]]
  ? unknown
  : { addTheseKeys: Exclude<keyof T, Keys[number]> };

const warned = new WeakMap<Scope, Set<string>>();

/** The check for one type of options: `optionsOf<TitleOptions>()(["fadeIn", "stay", "fadeOut"])`. */
export function optionsOf<T>() {
  return <const Keys extends readonly (keyof T & string)[]>(
    keys: Keys & Complete<T, Keys>,
  ): OptionsCheck => {
    const known = new Set<string>(keys);
    return (options, call) => {
      if (options === undefined || options === null) return;
      if (typeof options !== "object")
        return warnOnce(
          `${call} takes its options as one object, with the keys ${keys.join(", ")}.`,
        );
      // An instance of a class has fields of its own, and may serve as options besides.
      if (Object.getPrototypeOf(options) !== Object.prototype) return;
      for (const key in options) {
        if (known.has(key)) continue;
        const hint = didYouMean(key, keys) || ` The options are ${keys.join(", ")}.`;
        warnOnce(`"${key}" is not an option of ${call}, and is ignored.${hint}`);
      }
    };
  };
}

/** Once for each run of the calling plugin, with its line. */
function warnOnce(message: string): void {
  const scope = Scopes.anyCaller();
  if (!scope) return;
  const told = warned.get(scope) ?? new Set();
  // Keys that come from data must not fill the log, or the memory.
  if (told.has(message) || told.size >= 100) return;
  warned.set(scope, told.add(message));
  const frame = new Error().stack
    ?.split("\n")
    .find(
      (line) =>
        scope.directory &&
        line.includes(scope.directory) &&
        !line.includes("node_modules/pailkit/"),
    );
  scope.logger.warn(frame ? `${message}\n${frame}` : message);
}

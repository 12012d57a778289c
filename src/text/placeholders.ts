import type { Subscription } from "../api/events/handler.js";
import { Placeholders, type PlaceholderProvider } from "../api/placeholders.js";
import type { Player } from "../api/player.js";
import type { Text, TextValues } from "../api/text.js";
import type { Scope } from "../common/scope.js";
import { readMarkup } from "./markup.js";
import { PLACEHOLDER_PATTERN } from "./parser.js";

/** The server's own placeholders, which need no player. */
export type BuiltInPlaceholders = (id: string, key: string, player: Player | null) => unknown;

interface Registration {
  readonly scope: Scope;
  readonly provider: PlaceholderProvider;
  hasFailed: boolean;
}

/** One server's providers of placeholders. */
export class PlaceholderRegistry {
  /** By id, newest first. */
  readonly #providers = new Map<string, readonly Registration[]>();

  constructor(private readonly builtIn: BuiltInPlaceholders) {}

  /** `owner` gives the scope with which a registration ends. */
  bind(owner: () => Scope): Placeholders {
    return new OwnedPlaceholders(this, owner);
  }

  add(scope: Scope, given: string, provider: PlaceholderProvider): Subscription {
    if (typeof given !== "string" || !/^[a-z][a-z\d-]*$/i.test(given)) {
      throw new RangeError(
        `"${given}" cannot be a placeholder's id. It is the part before the first "_", as "eco" is in %eco_balance%: letters, digits and hyphens.`,
      );
    }
    if (typeof provider !== "function") {
      throw new TypeError(`The provider of "${given}" must be a function: (key, player) => text.`);
    }
    const id = given.toLowerCase();
    const entry = { scope, provider, hasFailed: false };
    const cancel = (): void => {
      forget();
      const rest = this.#providers.get(id)?.filter((other) => other !== entry) ?? [];
      if (rest.length > 0) this.#providers.set(id, rest);
      else this.#providers.delete(id);
    };
    const forget = scope.add(cancel);
    this.#providers.set(id, [entry, ...(this.#providers.get(id) ?? [])]);
    return { cancel };
  }

  /** The text for a name such as `eco_balance`, or null. */
  lookUp(name: string, player: Player | null): string | null {
    const split = name.indexOf("_");
    const [id, key] = [name.slice(0, split).toLowerCase(), name.slice(split + 1)];
    for (const entry of this.#providers.get(id) ?? []) {
      if (!player && entry.provider.length > 1) continue;
      try {
        const value: unknown = entry.provider(key, player!);
        if (value === null || value === undefined) continue;
        if (typeof value !== "object") return String(value);
        if (value instanceof Promise) value.catch(() => {});
        throw new TypeError(
          "A provider must return a string, a number or null, and cannot be async.",
        );
      } catch (error) {
        // A sidebar asks every second, for every player.
        if (!entry.hasFailed) entry.scope.report(error, `the placeholder %${name}%`);
        entry.hasFailed = true;
      }
    }
    return this.builtIn(id, key.toLowerCase(), player)?.toString() ?? null;
  }
}

class OwnedPlaceholders extends Placeholders {
  constructor(
    private readonly registry: PlaceholderRegistry,
    private readonly owner: () => Scope,
  ) {
    super();
  }

  register(id: string, provider: PlaceholderProvider): Subscription {
    return this.registry.add(this.owner(), id, provider);
  }

  fill(text: string, player: Player | null = null): string {
    if (typeof text !== "string") {
      throw new TypeError(
        "fill takes a string. For rich text, use placeholders.markup(template, player).",
      );
    }
    if (!text.includes("%")) return text;
    const pattern = new RegExp(PLACEHOLDER_PATTERN, "g");
    let [result, at] = ["", 0];
    for (let match; (match = pattern.exec(text));) {
      const value = this.registry.lookUp(match[1]!, player);
      // The closing % of an unknown one may open another.
      if (value === null) pattern.lastIndex--;
      else [result, at] = [result + text.slice(at, match.index) + value, pattern.lastIndex];
    }
    return result + text.slice(at);
  }

  markup(
    template: string | readonly string[],
    player: Player | null = null,
    values: TextValues = {},
  ): Text {
    return readMarkup(template, {
      values,
      placeholder: (name) => this.registry.lookUp(name, player),
    });
  }
}

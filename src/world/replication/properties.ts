import type { JsonValue } from "../../common/json.js";
import type { PropertyValues } from "../messages.js";
import type { EntityTracker } from "./entity-tracker.js";

/** One property: what the plugin has set, and what clients have been told. */
export class Property {
  value: JsonValue = null;
  /** In blocks; `Infinity` for everyone who sees the entity. */
  range = Infinity;
  interval = 1;
  /** Takes back the clean-up that was registered with the plugin that set it. */
  forget: (() => void) | undefined;

  published: JsonValue = null;
  publishedAt = -Infinity;
  /** The players who hold `published`, or null if it has no range and goes to everyone. */
  audience: Set<EntityTracker> | null = null;
  /** Whether the audience has yet to be told of `published`. */
  unsent = false;

  constructor(readonly key: string) {}

  configure(range: number, interval: number): void {
    // A wider range must not carry the old value to players whom it was never meant for.
    if (range !== this.range) this.publishedAt = -Infinity;
    this.range = range;
    this.interval = interval;
  }
}

/** An entity's properties. Each is published at most once in its interval. */
export class Properties {
  readonly all = new Map<string, Property>();
  readonly #waiting = new Set<Property>();
  /** The published properties that have a range. */
  ranged: readonly Property[] = [];

  /** Whether something that was set has not been published yet. */
  get waiting(): boolean {
    return this.#waiting.size > 0;
  }

  /** What everyone who sees the entity holds. */
  get shared(): PropertyValues {
    return [...this.all.values()]
      .filter(({ published, audience }) => published !== null && !audience)
      .map(({ key, published }) => [key, published]);
  }

  /** The property, to be changed and then published. */
  edit(key: string): Property {
    let property = this.all.get(key);
    if (!property) this.all.set(key, (property = new Property(key)));
    this.#waiting.add(property);
    return property;
  }

  /** Publishes what is due, and returns what everyone who sees the entity must be told. */
  publish(tick: number): PropertyValues {
    const news: [string, JsonValue][] = [];
    for (const property of this.#waiting) {
      const { key, value, published, audience } = property;
      if (tick < property.publishedAt + property.interval) continue;
      this.#waiting.delete(property);
      const isHeld = published !== null && audience?.size !== 0;
      if (value === null) {
        this.all.delete(key);
        if (isHeld) news.push([key, null]);
      } else if (property.range === Infinity) {
        property.audience = null;
        news.push([key, value]);
      } else {
        if (isHeld && !audience) news.push([key, null]);
        property.audience ??= new Set();
        property.unsent = true;
      }
      property.published = value;
      property.publishedAt = tick;
    }
    this.ranged = [...this.all.values()].filter(({ audience }) => audience);
    return news;
  }
}

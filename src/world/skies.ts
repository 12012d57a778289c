import type { Player } from "../api/player.js";
import { inRange, oneOf } from "../common/checks.js";
import { OwnedValue } from "../common/owned-value.js";
import { DEFAULT_SKY, WEATHERS, type Sky, type Weather } from "../protocol/effects.js";
import { Viewable, type Slot } from "../viewers/viewable.js";
import type { WorldHost } from "./context.js";
import type { LiveWorld } from "./live-world.js";
import type { WorldUpdate } from "./messages.js";

const DAY = 24_000;

const SKY_SLOT: Slot<Sky, WorldUpdate> = {
  diff(before, after) {
    const [old, sky] = [before ?? DEFAULT_SKY, after ?? DEFAULT_SKY];
    return old.time === sky.time && old.weather === sky.weather ? [] : [{ type: "sky", ...sky }];
  },
  perWorld: true,
};

export function toTime(time: number): number {
  return Math.floor(inRange(time, "The time", 0, DAY)) % DAY;
}

export function toWeather(weather: Weather): Weather {
  return oneOf(weather, "The weather", WEATHERS);
}

/** What plugins have set for one player, over their world's sky. */
interface OwnSky {
  readonly time: OwnedValue<number>;
  readonly weather: OwnedValue<Weather>;
}

/** Shows each player their world's time and weather, or their own. */
export class Skies {
  readonly #own = new Map<Player, OwnSky>();
  readonly #viewable: Viewable<Sky, WorldUpdate>;

  constructor(private readonly host: WorldHost) {
    this.#viewable = new Viewable(host.views, SKY_SLOT, (player) => this.#skyOf(player));
  }

  ownOf(player: Player): OwnSky | undefined {
    return this.#own.get(player);
  }

  setTime(player: Player, time: number | null): void {
    const checked = time === null ? null : toTime(time);
    this.#edit(player)?.time.set(this.host.scopes.caller(), checked);
  }

  setWeather(player: Player, weather: Weather | null): void {
    const checked = weather === null ? null : toWeather(weather);
    this.#edit(player)?.weather.set(this.host.scopes.caller(), checked);
  }

  /** A player who only ever has the default sky costs nothing. */
  refresh(player: Player): void {
    const hasNews = this.#viewable.viewers.has(player) || this.#skyOf(player) !== DEFAULT_SKY;
    if (hasNews) this.#viewable.showOrRefresh(player);
  }

  forget(player: Player): void {
    for (const value of Object.values(this.#own.get(player) ?? {}) as OwnedValue<never>[])
      value.set(null, null);
    this.#own.delete(player);
  }

  #edit(player: Player): OwnSky | undefined {
    const changed = (): void => this.refresh(player);
    if (!player.removed && !this.#own.has(player)) {
      this.#own.set(player, { time: new OwnedValue(changed), weather: new OwnedValue(changed) });
    }
    return this.#own.get(player);
  }

  #skyOf(player: Player): Sky {
    const [own, { sky }] = [this.#own.get(player), player.world as LiveWorld];
    return own
      ? { time: own.time.value ?? sky.time, weather: own.weather.value ?? sky.weather }
      : sky;
  }
}

import { check, heed } from "./bytes.js";
import type { Data } from "./nbt.js";
import { Entities } from "./state/entities.js";
import { Hud } from "./state/hud.js";
import { Terrain } from "./state/terrain.js";
import type { Version } from "./version.js";

/** Some types' numbers in 26.1. For any version, an entity has its `typeName`. */
export const ENTITY = {
  mannequin: 83,
  painting: 93,
  text_display: 131,
  villager: 139,
  player: 155,
};

const MENU_SIZES = { 0: 9, 1: 18, 2: 27, 3: 36, 4: 45, 5: 54, 6: 9, 16: 5, 20: 27 };

/** What the game would hold after the packets of play, which it checks against each other. */
export class Game {
  level: string | null = null;
  gameMode = 0;
  /** True until the game is told to wait for its chunks. */
  loading = true;
  position: Data = null;
  /** Each teleport, with whether the client had the chunk there at that moment. */
  readonly teleports: Data[] = [];
  window: Data = { window: 0, slots: Array(46).fill(null), cursor: null };
  /** The player's own 46 slots as in window 0, which other windows show and change too. */
  inventory: Data[] = Array(46).fill(null);
  dialog: Data = null;
  experience = { progress: 0, level: 0, total: 0 };
  /** From 0 to 1. It rains above 0.2. */
  weather = { rain: 0, thunder: 0 };
  /** Each clock's last `ticks` and `rate`. That of `overworld` moves the sun. */
  readonly clocks: Record<string, Data> = {};
  readonly hud = new Hud();
  readonly #entities: Entities;
  readonly #terrain: Terrain;

  constructor(readonly version: Version) {
    this.#entities = new Entities(version, this.hud.players);
    this.#terrain = new Terrain(version);
  }

  get id(): number {
    return this.self.id;
  }

  /** The player's own entity, with its `metadata`, `attributes`, `effects` and `velocity`. */
  get self() {
    return this.#entities.self;
  }

  get entities() {
    return this.#entities.all;
  }

  get camera() {
    return this.#entities.camera;
  }

  get animations() {
    return this.#entities.animations;
  }

  get players() {
    return this.hud.players;
  }

  get chunks() {
    return this.#terrain.chunks;
  }

  chunkAt = (x: number, z: number) => this.#terrain.chunkAt(x, z);
  stateAt = (x: number, y: number, z: number) => this.#terrain.stateAt(x, y, z);
  blockEntityAt = (x: number, y: number, z: number) => this.#terrain.blockEntityAt(x, y, z);
  biomeAt = (x: number, y: number, z: number) => this.chunkAt(x, z)?.biome(x, y, z);

  /** Such as `oak_log[axis=y]`, as this version names the state. */
  blockAt(x: number, y: number, z: number) {
    const state = this.stateAt(x, y, z);
    return state === undefined ? undefined : this.version.state(state);
  }

  /** Whether the loading screen has gone. */
  get spawned() {
    const { loading, position: at } = this;
    return !loading && !!at && !!this.chunkAt(Math.floor(at.x), Math.floor(at.z));
  }

  apply(name: string, packet: Data) {
    const needsNoLevel = ["login", "disconnect", "keep_alive", "custom_payload"].includes(name);
    check(this.level !== null || needsNoLevel, `${name} before login`);
    for (const part of [this.hud, this.#entities, this.#terrain]) part.apply(name, packet);
    switch (name) {
      case "login":
        check(this.level === null, "a second login");
        check(packet.id !== 0 || this.version.protocol < 776, "the player has the entity id 0");
        this.self.id = packet.id;
        return this.#enter(packet);
      case "respawn":
        this.#entities.respawn(packet.keep);
        return this.#enter(packet);
      case "game_event":
        return this.#onEvent(packet);
      case "player_position":
        return this.#teleport(packet);
      case "set_experience":
        heed(packet.progress >= 0 && packet.progress <= 1, `the bar is at ${packet.progress}`);
        return void (this.experience = packet);
      case "set_time":
        return packet.clocks.forEach((clock: Data) => (this.clocks[clock.name] = clock));

      case "open_screen":
        check(packet.type in MENU_SIZES, `the reader knows no menu ${packet.type}`);
        this.dialog = null;
        return void (this.window = {
          ...packet,
          slots: Array(MENU_SIZES[packet.type] + 36).fill(null),
        });
      case "container_close":
        return this.closeWindow();
      case "container_set_content":
        packet.slots.forEach((item: Data, slot: number) => this.#keep(packet.window, slot, item));
        if (packet.window !== this.window.window) return;
        check(packet.slots.length === this.window.slots.length, "a window has the wrong size");
        return void Object.assign(this.window, packet, { slots: [...packet.slots] });
      case "container_set_slot":
        this.#keep(packet.window, packet.slot, packet.item);
        if (packet.window !== this.window.window) return;
        check(packet.slot in this.window.slots, `a window has no slot ${packet.slot}`);
        return void (this.window.slots[packet.slot] = packet.item);
      case "set_cursor_item":
        return void (this.window.cursor = packet.cursor);
      case "show_dialog":
        return void (this.dialog = packet);
      case "clear_dialog":
        return void (this.dialog = null);
    }
  }

  /** Whatever was on the screen goes. */
  closeWindow() {
    this.window = { window: 0, slots: Array(46).fill(null), cursor: null };
    this.dialog = null;
  }

  #keep(window: number, slot: number, item: Data) {
    const own = slot - (this.window.slots.length - 36);
    if (window === 0) {
      check(slot in this.inventory, `the inventory has no slot ${slot}`);
      this.inventory[slot] = item;
    } else if (window === this.window.window && own >= 0) this.inventory[9 + own] = item;
  }

  #enter({ level, gameMode }: Data) {
    if (level !== this.level) {
      this.#terrain.clear();
      this.entities.clear();
      this.weather = { rain: 0, thunder: 0 };
    }
    Object.assign(this, { level, gameMode, loading: true, inventory: Array(46).fill(null) });
    this.experience = { progress: 0, level: 0, total: 0 };
    this.closeWindow();
  }

  #onEvent({ event, value }: Data) {
    // "Start raining" (1) and "stop raining" (2) set the level that the fade begins at.
    if (event === 1 || event === 2) this.weather.rain = event - 1;
    if (event === 3) this.gameMode = value;
    if (event === 7) this.weather.rain = value;
    if (event === 8) this.weather.thunder = value;
    if (event === 13) this.loading = false;
  }

  #teleport(packet: Data) {
    const to = { ...packet };
    ["x", "y", "z", "yaw", "pitch"].forEach((key, bit) => {
      if (packet.relative & (1 << bit)) to[key] += this.position?.[key] ?? 0;
    });
    this.position = to;
    this.teleports.push({ ...to, hadChunk: !!this.chunkAt(Math.floor(to.x), Math.floor(to.z)) });
  }
}

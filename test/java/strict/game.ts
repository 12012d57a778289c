import { check } from "./bytes.js";
import type { readChunk } from "./chunk.js";
import type { Data } from "./nbt.js";

export const ENTITY = {
  mannequin: 83,
  painting: 93,
  text_display: 131,
  villager: 139,
  player: 155,
};

/** The type of the metadata at each index: for every entity, then for some kinds. */
const COMMON_METADATA = { 0: 0, 2: 6, 3: 8, 5: 8, 6: 20 };
const METADATA = {
  [ENTITY.player]: { 16: 0 },
  [ENTITY.mannequin]: { 16: 0, 17: 41, 19: 6 },
  [ENTITY.text_display]: { 10: 1, 15: 0, 23: 5 },
};
const MENU_SIZES = { 0: 9, 1: 18, 2: 27, 3: 36, 4: 45, 5: 54, 6: 9, 16: 5 };

/** What the game would hold after the packets of play, which it checks against each other. */
export class Game {
  id = 0;
  level: string | null = null;
  /** True until the game is told to wait for its chunks. */
  loading = true;
  viewDistance = 0;
  center = { x: 0, z: 0 };
  position: Data = null;
  readonly chunks = new Map<string, ReturnType<typeof readChunk>>();
  readonly changed = new Map<string, number>();
  readonly players = new Map<string, Data>();
  readonly entities = new Map<number, Data>();
  window: Data = { window: 0, slots: Array(46).fill(null), cursor: null };
  dialog: Data = null;

  chunkAt(x: number, z: number) {
    return this.chunks.get(`${x >> 4} ${z >> 4}`);
  }

  stateAt(x: number, y: number, z: number) {
    return this.changed.get(`${x} ${y} ${z}`) ?? this.chunkAt(x, z)?.state(x, y, z);
  }

  apply(name: string, packet: Data) {
    check(this.level !== null || name === "login" || name === "disconnect", `${name} before login`);
    const entity = this.entities.get(packet.id);
    switch (name) {
      case "login":
        check(this.level === null, "a second login");
        Object.assign(this, { id: packet.id, viewDistance: packet.viewDistance });
        return this.#enter(packet.level);
      case "respawn":
        return this.#enter(packet.level);
      case "game_event":
        if (packet.event === 13) this.loading = false;
        return;
      case "player_position":
        return void (this.position = packet);
      case "set_chunk_cache_radius":
        return void (this.viewDistance = packet.viewDistance);
      case "set_chunk_cache_center":
        return void (this.center = packet);
      case "level_chunk_with_light": {
        const far = Math.max(
          Math.abs(packet.x - this.center.x),
          Math.abs(packet.z - this.center.z),
        );
        check(far <= Math.max(2, this.viewDistance) + 3, "a chunk is outside the view");
        return void this.chunks.set(`${packet.x} ${packet.z}`, packet);
      }
      case "forget_level_chunk":
        return void this.chunks.delete(`${packet.x} ${packet.z}`);
      case "block_update":
      case "section_blocks_update":
        for (const { x, y, z, state } of packet.changes) this.changed.set(`${x} ${y} ${z}`, state);
        return;

      case "player_info_update":
        for (const player of packet.players) {
          check(player.name || this.players.has(player.uuid), "an unlisted player is updated");
          this.players.set(player.uuid, { ...this.players.get(player.uuid), ...player });
        }
        return;
      case "player_info_remove":
        return packet.uuids.forEach((uuid: string) => this.players.delete(uuid));
      case "add_entity":
        check(packet.type !== ENTITY.painting || packet.data >= 2, "a painting is not on a wall");
        check(packet.id !== this.id, "the player's own entity is added");
        check(packet.type !== ENTITY.player || this.players.has(packet.uuid), "an unlisted player");
        return void this.entities.set(packet.id, { ...packet, metadata: {} });
      case "remove_entities":
        return packet.ids.forEach((id: number) => this.entities.delete(id));
      case "set_entity_data":
        for (const { index, type, value } of packet.entries) {
          const kinds = { ...COMMON_METADATA, ...METADATA[entity?.type ?? ENTITY.player] };
          check(kinds[index] === type, `metadata ${index} is not of type ${type}`);
          if (entity) entity.metadata[index] = value;
        }
        return;
      case "move_entity_pos":
      case "move_entity_pos_rot":
      case "entity_position_sync":
      case "rotate_head":
        check(entity, `${name} is for an entity that is not there`);
        ["x", "y", "z"].forEach((axis, i) => {
          const steps = packet.steps?.[i];
          if (steps) entity[axis] = (Math.round(entity[axis] * 4096) + steps) / 4096;
        });
        return void Object.assign(entity, packet);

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
        if (packet.window !== this.window.window) return;
        check(packet.slots.length === this.window.slots.length, "a window has the wrong size");
        return void Object.assign(this.window, packet, { slots: [...packet.slots] });
      case "container_set_slot":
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

  #enter(level: string) {
    if (level !== this.level)
      for (const kept of [this.chunks, this.changed, this.entities]) kept.clear();
    this.level = level;
    this.loading = true;
    this.closeWindow();
  }
}

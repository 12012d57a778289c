import { check, heed } from "../bytes.js";
import type { Data } from "../nbt.js";
import { words, type Version } from "../version.js";

const LIFELESS = words(`area_effect_cloud arrow block_display breeze_wind_charge cushion
  dragon_fireball egg ender_pearl end_crystal evoker_fangs experience_bottle experience_orb
  eye_of_ender falling_block fireball firework_rocket glow_item_frame interaction item item_display
  item_frame leash_knot lightning_bolt llama_spit marker ominous_item_spawner painting splash_potion
  lingering_potion shulker_bullet small_fireball snowball spectral_arrow text_display tnt trident
  wind_charge wither_skull fishing_bobber`);

const isLiving = ({ typeName }: Data) =>
  !LIFELESS.includes(typeName) && !/(boat|raft|minecart)$/.test(typeName);

// The type of the metadata at each index.
const ANY = [0, 1, 6, 8, 8, 8, 20, 1];
const LIVING = [...ANY, 0, 3, 17, 8, 1, 1, 11];
const DISPLAY = [...ANY, 1, 1, 1, 39, 39, 40, 40, 0, 1, 3, 3, 3, 3, 3, 1];
const THROWN = words(`item snowball egg ender_pearl fireball small_fireball experience_bottle
  splash_potion lingering_potion`);
const METADATA = {
  ...Object.fromEntries(THROWN.map((type) => [type, [...ANY, 7]])),
  player: [...LIVING, 42, 0, 3, 1, 19, 19],
  mannequin: [...LIVING, 42, 0, 41, 8, 6],
  armor_stand: [...LIVING, 0, 9, 9, 9, 9, 9, 9],
  firework_rocket: [...ANY, 7, 19, 8],
  arrow: [...ANY, 0, 0, 8, 1],
  spectral_arrow: [...ANY, 0, 0, 8],
  interaction: [...ANY, 3, 3, 8],
  tnt: [...ANY, 1, 14],
  block_display: [...DISPLAY, 14],
  item_display: [...DISPLAY, 7, 0],
  text_display: [...DISPLAY, 5, 1, 1, 0, 0],
};

/** The game casts the entity of these events to one class. */
const EVENT_OWNERS = { 21: /guardian$/, 63: /^sniffer$/ };

const fresh = () => ({ metadata: {}, equipment: {}, attributes: {}, effects: {} });

/** The entities of the world that the client is in, and its own player. */
export class Entities {
  /** The others, by id. `metadata` is by index; `equipment`, `attributes` and `effects` by name. */
  readonly all = new Map<number, Data>();
  self: Data = { id: 0, typeName: "player", ...fresh() };
  /** The entity that the client looks through, if not its own. */
  camera: number | null = null;
  /** Each swing and critical hit that was seen, whichever packet the version has for it. */
  readonly animations: { id: number; action: string }[] = [];

  constructor(
    private readonly version: Version,
    private readonly players: Map<string, Data>,
  ) {}

  /** A respawn makes the player anew. `keep` has a bit for the modifiers, and one for metadata. */
  respawn(keep: number) {
    const { id, typeName, metadata, attributes } = this.self;
    for (const name of keep & 1 ? [] : Object.keys(attributes)) {
      attributes[name] = withTotal({ ...attributes[name], modifiers: [] });
    }
    this.self = { id, typeName, ...fresh(), attributes, ...(keep & 2 && { metadata }) };
    this.camera = null;
  }

  apply(name: string, packet: Data) {
    const find = (id = packet.id) => {
      const entity = id === this.self.id ? this.self : this.all.get(id);
      heed(entity, `${name} is for the entity ${id}, which is not there`);
      return entity;
    };
    const findLiving = (id = packet.id, refuse: typeof heed = heed) => {
      refuse(isLiving(find(id)), `${name} is for a ${find(id).typeName}, which does not live`);
      return find(id);
    };
    const effect = () => this.version.name("mob_effect", packet.effect);

    switch (name) {
      case "add_entity":
        return this.#add(packet);
      case "remove_entities":
        heed(!packet.ids.includes(this.self.id), "the player's own entity is removed");
        return packet.ids.forEach((id: number) => this.all.delete(id));
      case "set_entity_data":
        return this.#setMetadata(find(), packet.entries);
      case "move_entity_pos":
      case "move_entity_pos_rot":
      case "move_entity_rot":
      case "entity_position_sync":
      case "rotate_head":
      case "set_entity_motion": {
        const entity = find();
        ["x", "y", "z"].forEach((axis, i) => {
          const steps = packet.steps?.[i];
          if (steps) entity[axis] = (Math.round(entity[axis] * 4096) + steps) / 4096;
        });
        return void Object.assign(entity, packet);
      }
      case "set_equipment":
        return void Object.assign(findLiving().equipment, packet.equipment);
      case "update_attributes": {
        const { attributes } = findLiving(packet.id, check);
        for (const attribute of packet.attributes)
          attributes[attribute.name] = withTotal(attribute);
        return;
      }
      case "update_mob_effect":
        return void (findLiving().effects[effect()] = packet);
      case "remove_mob_effect":
        return void delete findLiving().effects[effect()];
      case "animate":
        if (packet.action.startsWith("swing")) findLiving(packet.id, check);
        check(packet.action !== "wake_up" || find().typeName === "player", "no player wakes up");
        return void this.animations.push({ id: find().id, action: packet.action });
      case "swing_animation":
        return void this.animations.push({ id: findLiving().id, action: packet.action });
      case "entity_event": {
        const { typeName } = find();
        const owners = EVENT_OWNERS[packet.event] ?? /./;
        return check(owners.test(typeName), `a ${typeName} has no event ${packet.event}`);
      }
      case "hurt_animation":
      case "damage_event":
      case "sound_entity":
      case "projectile_power":
        return void find();
      case "set_camera":
        return void (this.camera = find() === this.self ? null : packet.id);
      case "take_item_entity": {
        findLiving(packet.collector, check);
        const { typeName, metadata } = find();
        const left = typeName === "item" ? (metadata[8]?.count ?? 0) - packet.count : 0;
        if (left > 0) metadata[8] = { ...metadata[8], count: left };
        else if (typeName !== "experience_orb") this.all.delete(packet.id);
      }
    }
  }

  #add(packet: Data) {
    const { id, uuid, typeName } = packet;
    check(id !== 0 || this.version.protocol < 776, "an entity has the id 0");
    check(typeName !== "painting" || packet.data >= 2, "a painting is not on a wall");
    check(id !== this.self.id, "the player's own entity is added");
    heed(typeName !== "player" || this.players.has(uuid), "an unlisted player is added");
    for (const other of this.all.values()) {
      heed(other.uuid !== uuid || other.id === id, `two entities have the UUID ${uuid}`);
    }
    this.all.set(id, { ...packet, ...fresh() });
  }

  #setMetadata(entity: Data, entries: Data[]) {
    // Every living thing that is not in the table is a mob, whose flags come next.
    const types = METADATA[entity.typeName] ?? (isLiving(entity) ? [...LIVING, 0] : ANY);
    for (const { index, type, value } of entries) {
      check(types[index] === type, `metadata ${index} of a ${entity.typeName} has no type ${type}`);
      entity.metadata[index] = value;
    }
  }
}

/** Adds `total`, the value that the game uses once the modifiers have been applied. */
function withTotal(attribute: Data) {
  const { name, value, modifiers } = attribute;
  const ids = new Set(modifiers.map(({ id }: Data) => id));
  check(ids.size === modifiers.length, `${name} has one modifier twice`);
  const amounts = (operation: string): number[] =>
    modifiers.flatMap((each: Data) => (each.operation === operation ? each.amount : []));
  const base = amounts("add_value").reduce((sum, amount) => sum + amount, value);
  const raised = amounts("add_multiplied_base").reduce((sum, amount) => sum + base * amount, base);
  const total = amounts("add_multiplied_total").reduce((all, amount) => all * (1 + amount), raised);
  return { ...attribute, total };
}

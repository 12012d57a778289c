import { check, type Reader } from "../bytes.js";
import type { Context, Layouts } from "../context.js";
import { readItem, readProfile } from "../items.js";
import { readText } from "../nbt.js";
import { readParticle } from "./effects.js";

const SLOTS = ["hand", "offHand", "feet", "legs", "chest", "head", "body", "saddle"];

/** The layouts of metadata by the number of their type, which no version here changes. */
const VALUES: Layouts = {
  0: (r) => r.byte(),
  1: (r) => r.varInt(),
  3: (r) => r.float(),
  5: readText,
  6: (r) => r.optional(() => readText(r)),
  7: readItem,
  8: (r) => r.bool(),
  9: (r) => r.list(r.float, 3),
  10: (r) => r.position(),
  11: (r) => r.optional(r.position),
  14: (r, c) => c.version.state(r.varInt()),
  17: (r, c) => r.list(() => readParticle(r, c)),
  19: (r) => r.optionalVarInt(),
  20: (r) => r.varInt(),
  39: (r) => r.list(r.float, 3),
  40: (r) => r.list(r.float, 4),
  41: readProfile,
  42: (r) => r.oneOf(["left", "right"]),
};

function readMetadata(r: Reader, c: Context) {
  const entries = [];
  for (let index; (index = r.unsigned()) !== 255;) {
    const type = r.varInt();
    check(type in VALUES, `the reader knows no metadata of type ${type}`);
    entries.push({ index, type, value: VALUES[type](r, c) });
  }
  return entries;
}

const look = (r: Reader) => ({ yaw: r.angle(), pitch: r.angle() });
const exactLook = (r: Reader) => ({ yaw: r.float(), pitch: r.float() });
export const readMotion = (r: Reader) => ({
  id: r.varInt(),
  ...r.point(),
  speed: r.point(),
  ...exactLook(r),
});

/** A relative move. `steps` is its whole length in 4096ths of a block, whatever its layout. */
function readMove(r: Reader, c: Context, turns: boolean) {
  const id = r.varInt();
  const step = () => r.list(r.short, 3);
  if (c.protocol < 777) return { id, steps: step(), ...(turns && look(r)), onGround: r.bool() };
  const packed = r.varInt();
  const path = r.list(() => ({ ticks: r.varInt(), steps: step() }), packed >>> 1);
  const sum = (axis: number) => path.reduce((total, { steps }) => total + steps[axis], 0);
  const steps = path.length > 0 ? [0, 1, 2].map(sum) : step();
  return { id, steps, path, ...(turns && look(r)), onGround: (packed & 1) === 1 };
}

function readPathEnd(r: Reader) {
  if (r.oneOf(["linear", "stepped"]) === "linear") return r.point();
  const end = r.list(() => [r.point(), r.varInt()] as const).at(-1);
  check(end, "a path has no steps");
  return end[0];
}

export const ENTITIES: Layouts = {
  add_entity: (r, c) => {
    const [id, uuid, type] = [r.varInt(), r.uuid(), r.varInt()];
    return {
      ...{ id, uuid, type, typeName: c.version.name("entity_type", type) },
      ...r.point(),
      velocity: r.velocity(),
      pitch: r.angle(),
      yaw: r.angle(),
      headYaw: r.angle(),
      data: r.varInt(),
    };
  },
  remove_entities: (r) => ({ ids: r.list(r.varInt) }),
  set_entity_data: (r, c) => ({ id: r.varInt(), entries: readMetadata(r, c) }),
  move_entity_pos: (r, c) => readMove(r, c, false),
  move_entity_pos_rot: (r, c) => readMove(r, c, true),
  move_entity_rot: (r, c) =>
    c.protocol < 777
      ? { id: r.varInt(), ...look(r), onGround: r.bool() }
      : { id: r.varInt(), onGround: r.bool(), ...look(r) },
  entity_position_sync: (r, c) => ({
    ...(c.protocol < 777 ? readMotion(r) : { id: r.varInt(), ...readPathEnd(r), ...exactLook(r) }),
    onGround: r.bool(),
  }),
  rotate_head: (r) => ({ id: r.varInt(), headYaw: r.angle() }),
  set_entity_motion: (r) => ({ id: r.varInt(), velocity: r.velocity() }),
  projectile_power: (r) => ({ id: r.varInt(), power: r.double() }),
  animate: (r, c) => {
    const [id, animation] = [r.varInt(), r.unsigned()];
    return { id, animation, action: c.version.name("animation", animation) };
  },
  swing_animation: (r) => ({
    id: r.varInt(),
    action: r.oneOf(["swing_main_hand", "swing_off_hand"]),
    style: r.oneOf(["none", "whack", "stab"]),
    ticks: r.varInt(),
  }),
  hurt_animation: (r) => ({ id: r.varInt(), yaw: r.float() }),
  entity_event: (r) => ({ id: r.int(), event: r.byte() }),
  damage_event: (r, c) => ({
    id: r.varInt(),
    cause: c.key("damage_type", r.varInt()),
    attacker: r.optionalVarInt(),
    direct: r.optionalVarInt(),
    from: r.optional(r.point),
  }),
  set_equipment: (r, c) => {
    const id = r.varInt();
    const equipment = {};
    for (let more = true; more;) {
      const slot = r.unsigned();
      equipment[r.oneOf(SLOTS, slot & 127)] = readItem(r, c);
      more = slot >= 128;
    }
    return { id, equipment };
  },
  update_attributes: (r, c) => ({
    id: r.varInt(),
    attributes: r.list(() => {
      const attribute = r.varInt();
      return {
        attribute,
        name: c.version.name("attribute", attribute),
        value: r.double(),
        modifiers: r.list(() => ({
          id: r.identifier(),
          amount: r.double(),
          operation: r.oneOf(["add_value", "add_multiplied_base", "add_multiplied_total"]),
        })),
      };
    }),
  }),
  update_mob_effect: (r) => ({
    id: r.varInt(),
    effect: r.varInt(),
    amplifier: r.varInt(),
    ticks: r.varInt(),
    flags: r.byte(),
  }),
  remove_mob_effect: (r) => ({ id: r.varInt(), effect: r.varInt() }),
  take_item_entity: (r) => ({ id: r.varInt(), collector: r.varInt(), count: r.varInt() }),
  set_camera: (r) => ({ id: r.varInt() }),
};

import { check, write, type Reader } from "./bytes.js";
import type { Context } from "./context.js";
import { readNbt, readText, type Data } from "./nbt.js";
import { words, type Version } from "./version.js";

export function readProperties(r: Reader) {
  const properties = r.list(() => ({
    name: r.string(64),
    value: r.string(),
    signature: r.optional(() => r.string(1024)),
  }));
  check(properties.length <= 16, "a profile has over 16 properties");
  return properties;
}

/** Whose skin a head or a mannequin has. */
export function readProfile(r: Reader) {
  const profile = r.bool()
    ? { id: r.uuid(), name: r.string(16) }
    : { name: r.optional(() => r.string(16)), id: r.optional(r.uuid) };
  const properties = readProperties(r);
  const patch = [...r.list(() => r.optional(r.identifier), 3), r.optional(r.bool)];
  return { ...profile, properties, ...(patch.some((part) => part !== null) && { patch }) };
}

const enchantments = (r: Reader, c: Context) =>
  Object.fromEntries(
    r.list(() => {
      const [name, level] = [c.key("enchantment", r.varInt()), r.varInt()];
      check(level >= 0 && level <= 255, `${name} has the level ${level}`);
      return [name, level];
    }),
  );

const effectDetails = (r: Reader): Data => ({
  amplifier: r.varInt(),
  ticks: r.varInt(),
  ambient: r.bool(),
  particles: r.bool(),
  icon: r.bool(),
  hidden: r.optional(() => effectDetails(r)),
});

const explosion = (r: Reader) => ({
  shape: r.oneOf(["small_ball", "large_ball", "star", "creeper", "burst"]),
  colors: r.list(r.int),
  fadeColors: r.list(r.int),
  trail: r.bool(),
  twinkle: r.bool(),
});

function atMost<T>(most: number, list: T[], what: string) {
  check(list.length <= most, `there are over ${most} ${what}`);
  return list;
}

const dye = (r: Reader) => r.oneOf(words("*"));
const component = (r: Reader, c: Context) => c.version.name("data_component_type", r.varInt());

/** For each component, the key that it has on an item, and its layout. */
const COMPONENTS: Record<string, [key: string, read: (r: Reader, c: Context) => Data]> = {
  custom_data: ["customData", (r) => readNbt(r)],
  custom_name: ["name", readText],
  item_name: ["itemName", readText],
  lore: [
    "lore",
    (r) =>
      atMost(
        256,
        r.list(() => readText(r)),
        "lines of lore",
      ),
  ],
  max_stack_size: ["maxStackSize", (r) => r.varInt()],
  max_damage: ["maxDamage", (r) => r.varInt()],
  damage: ["damage", (r) => r.varInt()],
  unbreakable: ["unbreakable", () => true],
  item_model: ["model", (r) => r.identifier()],
  enchantments: ["enchantments", enchantments],
  stored_enchantments: ["storedEnchantments", enchantments],
  enchantment_glint_override: ["glint", (r) => r.bool()],
  dyed_color: ["color", (r) => r.int()],
  profile: ["profile", readProfile],
  base_color: ["baseColor", dye],
  firework_explosion: ["explosion", explosion],
  fireworks: [
    "fireworks",
    (r) => ({
      flight: r.varInt(),
      explosions: atMost(
        256,
        r.list(() => explosion(r)),
        "bursts",
      ),
    }),
  ],
  custom_model_data: [
    "customModelData",
    (r) => ({
      floats: r.list(r.float),
      flags: r.list(r.bool),
      strings: r.list(r.string),
      colors: r.list(r.int),
    }),
  ],
  tooltip_display: [
    "tooltip",
    (r, c) => ({ hidden: r.bool(), hiddenParts: r.list(() => component(r, c)) }),
  ],
  potion_contents: [
    "potion",
    (r, c) => ({
      potion: r.optional(r.varInt),
      color: r.optional(r.int),
      effects: r.list(() => ({
        effect: c.version.name("mob_effect", r.varInt()),
        ...effectDetails(r),
      })),
      name: r.optional(r.string),
    }),
  ],
  lodestone_tracker: [
    "lodestone",
    (r) => ({
      target: r.optional(() => ({ level: r.identifier(), ...r.position() })),
      tracked: r.bool(),
    }),
  ],
  banner_patterns: [
    "patterns",
    (r, c) => r.list(() => ({ pattern: c.key("banner_pattern", r.varInt() - 1), color: dye(r) })),
  ],
};

/** The components of each item that was read, as they came, for a creative client to send back. */
const received = new WeakMap<object, { added: [string, Buffer][]; removed: string[] }>();

function readStack(r: Reader, c: Context, id: number, count: number) {
  const item: Data = { count, id, type: c.version.name("item", id) };
  const [toAdd, toRemove] = [r.varInt(), r.varInt()];
  const added = r.list((): [string, Buffer] => {
    const name = component(r, c);
    check(name in COMPONENTS, `the reader knows no component ${name}`);
    const [key, read] = COMPONENTS[name];
    const [value, bytes] = r.withBytes(() => read(r, c));
    item[key] = value;
    return [name, bytes];
  }, toAdd);
  const removed = r.list(() => component(r, c), toRemove);
  if (toRemove > 0) item.removed = removed;
  received.set(item, { added, removed });
  return item;
}

export function readItem(r: Reader, c: Context) {
  const count = r.varInt();
  check(count >= 0, `an item's count is ${count}`);
  return count === 0 ? null : readStack(r, c, r.varInt(), count);
}

/** An item that cannot be empty, as icons and particles have. Its id comes first. */
export function readTemplate(r: Reader, c: Context) {
  const item = readStack(r, c, r.varInt(), r.varInt());
  check(item.type !== "air" && item.count > 0, "an icon or a particle's item is empty");
  return item;
}

/** An item that was read, or a new one with its components' bytes by the game's names. */
export interface CreativeItem {
  type: string;
  count?: number;
  components?: Record<string, Buffer>;
}

/** As a creative client sends an item: each component states its length. */
export function writeCreativeItem(version: Version, item: CreativeItem | null) {
  if (!item) return write.varInt(0);
  const own = { added: Object.entries(item.components ?? {}), removed: [] };
  const { added, removed } = received.get(item) ?? own;
  const id = (name: string) => write.varInt(version.id("data_component_type", name));
  const head = [item.count ?? 1, version.id("item", item.type), added.length, removed.length];
  return Buffer.concat([
    ...head.map(write.varInt),
    ...added.flatMap(([name, bytes]) => [id(name), write.blob(bytes)]),
    ...removed.map(id),
  ]);
}

import { check, type Reader } from "../bytes.js";
import type { Context, Layouts } from "../context.js";
import { readTemplate } from "../items.js";
import { words } from "../version.js";

const SOURCES = words("master music record weather block hostile neutral player ambient voice ui");

/** What some particles carry after their type. */
const OPTIONS: Layouts = {
  "block block_marker falling_dust dust_pillar block_crumble": (r, c) => ({
    block: c.version.state(r.varInt()),
  }),
  dust: (r) => ({ color: r.int(), scale: r.float() }),
  dust_color_transition: (r) => ({ color: r.int(), toColor: r.int(), scale: r.float() }),
  "entity_effect tinted_leaves flash": (r) => ({ color: r.int() }),
  "effect instant_effect": (r) => ({ color: r.int(), power: r.float() }),
  dragon_breath: (r) => ({ power: r.float() }),
  item: (r, c) => ({ item: readTemplate(r, c) }),
  sculk_charge: (r) => ({ roll: r.float() }),
  shriek: (r) => ({ delay: r.varInt() }),
  trail: (r) => ({ target: r.point(), color: r.int(), ticks: r.varInt() }),
  vibration: (r) => ({
    target: r.bool() ? { id: r.varInt(), height: r.float() } : r.position(),
    ticks: r.varInt(),
  }),
  "geyser geyser_plume": (r) => ({ water: r.int() }),
  "geyser_base geyser_poof": (r) => ({ water: r.int(), impulse: r.float() }),
};

export function readParticle(r: Reader, c: Context) {
  const type = c.version.name("particle_type", r.varInt());
  const kinds = Object.keys(OPTIONS).find((names) => words(names).includes(type));
  return { type, ...(kinds && OPTIONS[kinds](r, c)) };
}

function readSound(r: Reader) {
  check(r.varInt() === 0, "the reader knows sounds by name only");
  return { sound: r.identifier(), range: r.optional(r.float) };
}

const loudness = (r: Reader) => ({ volume: r.float(), pitch: r.float(), seed: r.long() });
const floats = (r: Reader) => ({ x: r.float(), y: r.float(), z: r.float() });
const cloud = (r: Reader) => ({
  force: r.bool(),
  alwaysShow: r.bool(),
  ...r.point(),
  spread: floats(r),
});

export const EFFECTS: Layouts = {
  sound: (r) => ({
    ...readSound(r),
    source: r.oneOf(SOURCES),
    x: r.int() / 8,
    y: r.int() / 8,
    z: r.int() / 8,
    ...loudness(r),
  }),
  sound_entity: (r) => ({
    ...readSound(r),
    source: r.oneOf(SOURCES),
    id: r.varInt(),
    ...loudness(r),
  }),
  stop_sound: (r) => {
    const has = r.byte();
    return { source: has & 1 ? r.oneOf(SOURCES) : null, sound: has & 2 ? r.identifier() : null };
  },
  level_particles: (r, c) => {
    if (c.protocol < 777) {
      const [place, speed, count] = [cloud(r), r.float(), r.int()];
      const speeds = { x: speed, y: speed, z: speed };
      return { ...place, speeds, count, scatter: "normal", particle: readParticle(r, c) };
    }
    return {
      particle: readParticle(r, c),
      ...cloud(r),
      speeds: floats(r),
      count: r.varInt(),
      scatter: r.oneOf(["normal", "uniform", "uniform_with_speed"]),
    };
  },
  explode: (r, c) => ({
    ...r.point(),
    radius: r.float(),
    blocks: r.int(),
    knockback: r.optional(r.point),
    particle: readParticle(r, c),
    ...readSound(r),
    debris: r.list(() => ({
      particle: readParticle(r, c),
      scale: r.float(),
      speed: r.float(),
      weight: r.varInt(),
    })),
    audible: c.protocol < 777 || r.bool(),
  }),
  level_event: (r, c) => {
    const event = { event: r.int(), ...r.position(), data: r.int(), global: r.bool() };
    const BLOCK_BROKEN = 2001;
    return event.event === BLOCK_BROKEN ? { ...event, block: c.version.state(event.data) } : event;
  },
};

import { BLOCK_FACES, type Appearance, type Pose } from "../../../protocol/world.js";
import type { EntityChange, EntitySnapshot, PropertyValues } from "../../../world/messages.js";
import { textNbt } from "../codec/text.js";
import { skinProperties } from "../login/identity.js";
import type { EntityRow } from "../version/tables.js";
import { NO_FRAMES, type Framer } from "./output.js";

/** Metadata by the game's names for it, as a type and a value. */
type Metadata = Record<string, readonly [type: string, value: unknown]>;

const FLAGS = { sneaking: 0x02, invisible: 0x20, glowing: 0x40 };
const POSES = { standing: 0, crouching: 5 };
const ALL_SKIN_LAYERS: Metadata = { player_mode_customisation: ["byte", 0x7f] };
const FACE_THE_VIEWER = 3;
const SWING_MAIN_ARM = 0;
/** These are told which way they face. The game disconnects on a painting that faces down. */
const HANGING = /^painting$|item_frame$/;
const STILL = { x: 0, y: 0, z: 0 };

/** The game's position unit in a relative move, and the longest such move. */
const STEPS_PER_BLOCK = 4096;
const MAX_STEPS = 32_767;

/** What every entity of a type is given as it appears. */
const FIXED: Readonly<Record<string, Metadata>> = {
  player: ALL_SKIN_LAYERS,
  // Without this, "NPC" stands under its name.
  mannequin: { ...ALL_SKIN_LAYERS, description: ["optional_component", undefined] },
  text_display: {
    billboard_render_constraints: ["byte", FACE_THE_VIEWER],
    pos_rot_interpolation_duration: ["int", 2],
  },
};

/** The packets that show entities. */
export class EntityFramer {
  readonly #rows: ReadonlyMap<string, EntityRow>;

  constructor(
    private readonly framer: Framer,
    rows: readonly EntityRow[],
  ) {
    this.#rows = new Map(rows.map((row) => [row.name, row]));
  }

  /** `type` is what the game is to show it as. */
  spawn(entity: EntitySnapshot, type: string): Buffer {
    return this.framer.once(entity, ({ id, uuid, x, y, z, yaw, pitch, appearance, properties }) =>
      Buffer.concat([
        this.framer.packet("spawn_entity", {
          entityId: id,
          objectUUID: uuid,
          type: this.#rows.get(type)!.id,
          x,
          y,
          z,
          velocity: STILL,
          pitch: toAngle(pitch),
          yaw: toAngle(yaw),
          headPitch: toAngle(yaw), // the head's yaw, despite the library's name for it
          objectData: HANGING.test(type) ? facingOf(yaw) : 0,
        }),
        this.#metadata(id, type, {
          // The game would drop an item or a boat by itself.
          no_gravity: ["boolean", true],
          ...FIXED[type],
          ...looksOf(type, appearance),
          ...profileIn(properties),
        }),
      ]),
    );
  }

  change(change: EntityChange, type: string): Buffer {
    return this.framer.once(change, ({ id, appearance, properties, animations }) =>
      Buffer.concat([
        this.#metadata(id, type, {
          ...(appearance && looksOf(type, appearance)),
          ...profileIn(properties),
        }),
        ...animations.map((animation) => {
          // The game takes the entity of a swing to be alive, and fails if it is not.
          if (!this.#rows.get(type)!.metadataKeys.includes("health")) return NO_FRAMES;
          return animation === "swing"
            ? this.framer.packet("animation", { entityId: id, animation: SWING_MAIN_ARM })
            : this.framer.packet("hurt_animation", { entityId: id, yaw: 0 });
        }),
      ]),
    );
  }

  /** What a player's own client must be told of their entity. */
  own(id: number): Buffer {
    return this.#metadata(id, "player", ALL_SKIN_LAYERS);
  }

  /** The shortest packets that take an entity from where a client has it. */
  move(entityId: number, from: Pose | undefined, to: Pose): Buffer {
    const { framer } = this;
    const yaw = toAngle(to.yaw);
    const pitch = toAngle(to.pitch);
    const steps = (axis: "x" | "y" | "z"): number =>
      from
        ? Math.round(to[axis] * STEPS_PER_BLOCK) - Math.round(from[axis] * STEPS_PER_BLOCK)
        : NaN;
    const delta = { entityId, dX: steps("x"), dY: steps("y"), dZ: steps("z"), onGround: true };
    const isNear =
      Math.max(Math.abs(delta.dX), Math.abs(delta.dY), Math.abs(delta.dZ)) <= MAX_STEPS;
    const keepsYaw = from !== undefined && toAngle(from.yaw) === yaw;

    let body;
    if (!isNear) {
      const { x, y, z } = to;
      const fields = { entityId, x, y, z, dx: 0, dy: 0, dz: 0, yaw: to.yaw, pitch: to.pitch };
      body = framer.packet("sync_entity_position", { ...fields, onGround: true });
    } else if (keepsYaw && toAngle(from.pitch) === pitch) {
      body = framer.packet("rel_entity_move", delta);
    } else {
      body = framer.packet("entity_move_look", { ...delta, yaw, pitch });
    }
    if (keepsYaw) return body;
    return Buffer.concat([body, framer.packet("entity_head_rotation", { entityId, headYaw: yaw })]);
  }

  /** Leaves out what the type does not have: the game disconnects on a value at a wrong index. */
  #metadata(entityId: number, type: string, values: Metadata): Buffer {
    const keys = this.#rows.get(type)!.metadataKeys;
    const metadata = Object.entries(values)
      .map(([name, [type, value]]) => ({ key: keys.indexOf(name), type, value }))
      .filter(({ key }) => key >= 0);
    if (metadata.length === 0) return NO_FRAMES;
    return this.framer.packet("entity_metadata", { entityId, metadata });
  }
}

function looksOf(type: string, { name, sneaking, invisible, glowing }: Appearance): Metadata {
  const flags =
    (sneaking ? FLAGS.sneaking : 0) |
    (invisible ? FLAGS.invisible : 0) |
    (glowing ? FLAGS.glowing : 0);
  if (type === "text_display") return { text: ["component", textNbt(invisible ? "" : name)] };
  const body: Metadata = {
    shared_flags: ["byte", flags],
    pose: ["pose", sneaking ? POSES.crouching : POSES.standing],
  };
  // A player's name comes from the tab list.
  if (type === "player") return body;
  return {
    ...body,
    custom_name: ["optional_component", name ? textNbt(name) : undefined],
    custom_name_visible: ["boolean", name !== ""],
  };
}

/** The `skin` property of an NPC: an account's name, or the value of a profile's `textures`. */
function profileIn(properties: PropertyValues): Metadata {
  const entry = properties.find(([key]) => key === "skin");
  if (!entry) return {};
  const skin = typeof entry[1] === "string" ? entry[1] : "";
  const isTextures = /^[\w+/=]{17,32767}$/.test(skin);
  const profile = {
    type: "partial",
    name: /^\w{1,16}$/.test(skin) ? skin : undefined,
    properties: skinProperties(isTextures ? { value: skin } : null),
    skinPatch: {},
  };
  return { profile: ["resolvable_profile", profile] };
}

/** The number of the horizontal face that is nearest to a yaw. */
function facingOf(yaw: number): number {
  const faces = ["south", "west", "north", "east"] as const;
  return BLOCK_FACES.indexOf(faces[Math.round(yaw / 90) & 3]!);
}

/** Degrees as a signed byte. */
function toAngle(degrees: number): number {
  return (Math.round((degrees * 256) / 360) << 24) >> 24;
}

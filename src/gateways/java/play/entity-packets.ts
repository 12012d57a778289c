import { Block } from "../../../minecraft/blocks/block.js";
import type { EntityDetails } from "../../../protocol/bodies.js";
import type { EntityLook } from "../../../protocol/effects.js";
import { BLOCK_FACES, type Appearance, type Pose } from "../../../protocol/world.js";
import type { EntityChange, EntitySnapshot, PropertyValues } from "../../../world/messages.js";
import { toAngle } from "../codec/writer.js";
import { skinProperties } from "../login/identity.js";
import { setVelocity } from "../packets/bodies.js";
import { stackComponents, texturesOf } from "../packets/components.js";
import {
  addEntity,
  entityData,
  hurt,
  moveEntity,
  placeEntity,
  rotateHead,
  STILL,
  swing,
  VALUE,
  type EntityValue,
} from "../packets/entities.js";
import { setAttribute } from "../packets/player.js";
import { EMPTY_SLOT, writeStack } from "../packets/windows.js";
import { detailValues, equipmentPackets, poseAs } from "./entity-details.js";
import type { Items } from "./items.js";
import { NO_FRAMES, type Framer } from "./output.js";

/** Metadata by the game's names for it. */
type Metadata = Record<string, EntityValue>;

const FLAGS = { sneaking: 0x02, sprinting: 0x08, invisible: 0x20, glowing: 0x40 };
const POSES = { standing: 0, gliding: 1, sleeping: 2, swimming: 3, sneaking: 5 };
const ALL_SKIN_LAYERS: Metadata = { player_mode_customisation: VALUE.byte(0x7f) };
const FACE_THE_VIEWER = 3;
/** These are told which way they face. The game disconnects on a painting that faces down. */
const HANGING = /^painting$|item_frame$/;

/** The game's position unit in a relative move, and the longest such move. */
const STEPS_PER_BLOCK = 4096;
const MAX_STEPS = 32_767;

/** What every entity of a type is given as it appears. */
const FIXED: Readonly<Record<string, Metadata>> = {
  player: ALL_SKIN_LAYERS,
  // Without this, "NPC" stands under its name.
  mannequin: { ...ALL_SKIN_LAYERS, description: VALUE.optionalText(null) },
  text_display: {
    billboard_render_constraints: VALUE.byte(FACE_THE_VIEWER),
    pos_rot_interpolation_duration: VALUE.int(2),
  },
};

/** What makes up an entity's `shared_flags`. */
export type EntityFlags = Partial<Record<keyof typeof FLAGS, boolean>>;

/** The packets that show entities to the clients of one version. */
export class EntityFramer {
  constructor(
    private readonly framer: Framer,
    private readonly items: Items,
  ) {}

  /** `type` is what the game is to show it as. */
  spawn(entity: EntitySnapshot, type: string): Buffer {
    return this.framer.once(entity, ({ id, yaw, appearance, details, properties }) =>
      Buffer.concat([
        this.framer.frame(
          addEntity(
            poseAs(type, entity),
            type,
            HANGING.test(type) ? facingOf(yaw) : 0,
            details.velocity ?? STILL,
          ),
        ),
        this.metadata(id, type, {
          // The game would drop an item or a boat by itself.
          no_gravity: VALUE.boolean(true),
          ...FIXED[type],
          ...looksOf(type, appearance),
          ...profileIn(properties),
          ...metadataOf(appearance.look),
          ...detailValues(this.items, type, details),
        }),
        this.#scale(id, type, appearance),
        this.#equipment(id, type, details),
      ]),
    );
  }

  change(change: EntityChange, type: string): Buffer {
    const { version } = this.framer;
    return this.framer.once(change, ({ id, appearance, details, properties, animations }) =>
      Buffer.concat([
        this.metadata(id, type, {
          ...(appearance && looksOf(type, appearance)),
          ...profileIn(properties),
          ...metadataOf(appearance?.look),
          ...(details && detailValues(this.items, type, details)),
        }),
        this.#scale(id, type, appearance),
        this.#equipment(id, type, details ?? {}),
        details?.velocity ? this.framer.frame(setVelocity(id, details.velocity)) : NO_FRAMES,
        ...animations.map((animation) => {
          // The game takes the entity of a swing to be alive, and fails if it is not.
          if (!version.entityData(type).includes("health")) return NO_FRAMES;
          return this.framer.frame(animation === "swing" ? swing(version, id) : hurt(id));
        }),
      ]),
    );
  }

  /** What a player's own client must be told of their entity. It replaces all its flags with these. */
  own(id: number, flags: EntityFlags): Buffer {
    return this.metadata(id, "player", { shared_flags: flagsOf(flags), ...ALL_SKIN_LAYERS });
  }

  /** The shortest packets that take an entity from where a client has it. */
  move(id: number, from: Pose | undefined, to: Pose, type = ""): Buffer {
    const stepsAlong = (axis: "x" | "y" | "z"): number =>
      from
        ? Math.round(to[axis] * STEPS_PER_BLOCK) - Math.round(from[axis] * STEPS_PER_BLOCK)
        : NaN;
    const steps = { x: stepsAlong("x"), y: stepsAlong("y"), z: stepsAlong("z") };
    const isNear = Math.max(Math.abs(steps.x), Math.abs(steps.y), Math.abs(steps.z)) <= MAX_STEPS;
    const keepsYaw = from !== undefined && toAngle(from.yaw) === toAngle(to.yaw);
    const keepsLook = keepsYaw && toAngle(from.pitch) === toAngle(to.pitch);
    const pose = poseAs(type, to);
    const body = isNear ? moveEntity(id, steps, keepsLook ? null : pose) : placeEntity(id, pose);
    return keepsYaw ? this.framer.frame(body) : this.framer.frame(body, rotateHead(id, to.yaw));
  }

  /** A living entity's size is an attribute, and a display's is in its metadata. */
  #scale(id: number, type: string, appearance: Appearance | null): Buffer {
    const scale = appearance?.look?.scale;
    const lives = scale !== undefined && this.framer.version.entityData(type).includes("health");
    return lives ? this.framer.frame(setAttribute(id, "scale", scale)) : NO_FRAMES;
  }

  /** Only what is alive wears anything. */
  #equipment(id: number, type: string, details: EntityDetails): Buffer {
    if (!details.equipment || !this.framer.version.entityData(type).includes("health"))
      return NO_FRAMES;
    return this.framer.frame(...equipmentPackets(this.items, id, details));
  }

  /** Leaves out what the type does not have: the game disconnects on a value at a wrong index. */
  metadata(id: number, type: string, values: Metadata): Buffer {
    const keys = this.framer.version.entityData(type);
    const indexed = Object.entries(values)
      .map(([name, value]) => [keys.indexOf(name), value] as const)
      .filter(([index]) => index >= 0);
    return indexed.length > 0 ? this.framer.frame(entityData(id, indexed)) : NO_FRAMES;
  }
}

function flagsOf(flags: EntityFlags): EntityValue {
  const names = Object.keys(FLAGS) as (keyof typeof FLAGS)[];
  return VALUE.byte(names.reduce((bits, name) => (flags[name] ? bits | FLAGS[name] : bits), 0));
}

function looksOf(type: string, appearance: Appearance): Metadata {
  const { name, sneaking, invisible } = appearance;
  if (type === "text_display") return { text: VALUE.text(invisible ? "" : name) };
  const body: Metadata = {
    shared_flags: flagsOf(appearance),
    pose: VALUE.pose(POSES[appearance.look?.pose ?? (sneaking ? "sneaking" : "standing")]),
  };
  // A player's name comes from the tab list.
  if (type === "player") return body;
  return {
    ...body,
    custom_name: VALUE.optionalText(name || null),
    custom_name_visible: VALUE.boolean(name !== ""),
  };
}

function metadataOf({ skin, scale, item, block }: EntityLook = {}): Metadata {
  const values: Metadata = {};
  if (skin !== undefined) values.profile = VALUE.profile(null, skin ? texturesOf(skin) : []);
  if (scale !== undefined)
    values.scale = ["vector3", (out) => out.f32(scale).f32(scale).f32(scale)];
  if (item !== undefined) {
    values.item_stack = [
      "item_stack",
      (out) => (item ? writeStack(out, item.type, 1, stackComponents(item)) : out.raw(EMPTY_SLOT)),
    ];
  }
  if (block !== undefined) {
    values.block_state = [
      "block_state",
      (out) => out.varInt(out.version.stateId(Block.of(block ?? "air"))),
    ];
  }
  return values;
}

/** The `skin` property of an NPC: an account's name, or the value of a profile's `textures`. */
function profileIn(properties: PropertyValues): Metadata {
  const entry = properties.find(([key]) => key === "skin");
  if (!entry) return {};
  const skin = typeof entry[1] === "string" ? entry[1] : "";
  const isTextures = /^[\w+/=]{17,32767}$/.test(skin);
  const name = /^\w{1,16}$/.test(skin) ? skin : null;
  return { profile: VALUE.profile(name, skinProperties(isTextures ? { value: skin } : null)) };
}

/** The number of the horizontal face that is nearest to a yaw. */
function facingOf(yaw: number): number {
  const faces = ["south", "west", "north", "east"] as const;
  return BLOCK_FACES.indexOf(faces[Math.round(yaw / 90) & 3]!);
}

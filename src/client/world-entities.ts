import { withDetails, type EntityDetailsMessage } from "../protocol/bodies.js";
import type { EntityLook } from "../protocol/effects.js";
import type { Appearance } from "../protocol/world.js";
import type { ByteReader } from "../protocol/world-bytes.js";
import {
  ANIMATIONS,
  AppearanceFlag,
  CELL_MARGIN,
  DEGREES_PER_UNIT,
  UNITS_PER_BLOCK,
} from "../protocol/world-frames.js";
import type { ClientEntity, EmitWorldEvent } from "./world-types.js";

type LiveEntity = { -readonly [K in keyof ClientEntity]: ClientEntity[K] };

/** The entities that a client sees, and the records that change them. */
export class EntityMirror {
  readonly entities = new Map<number, LiveEntity>();

  constructor(private readonly emit: EmitWorldEvent) {}

  remove(id: number): void {
    const entity = this.entities.get(id);
    if (!entity) return;
    this.entities.delete(id);
    this.emit("entityRemove", entity);
  }

  restyle(id: number, look: EntityLook): void {
    const entity = this.entities.get(id);
    if (entity) this.emit("entityChange", Object.assign(entity, { look }));
  }

  applyDetails({ type, entity: id, ...details }: EntityDetailsMessage): void {
    const entity = this.entities.get(id);
    if (entity) this.emit("entityChange", withDetails(entity, details));
  }

  readShow(input: ByteReader): void {
    const entity: LiveEntity = {
      id: input.uint(),
      uuid: input.string(),
      type: input.string(),
      x: input.int() / UNITS_PER_BLOCK,
      y: input.int() / UNITS_PER_BLOCK,
      z: input.int() / UNITS_PER_BLOCK,
      yaw: readAngle(input),
      pitch: readAngle(input),
      ...readAppearance(input),
      properties: Object.create(null) as Record<string, unknown>,
    };
    assign(entity.properties, readProperties(input));
    this.entities.set(entity.id, entity);
    this.emit("entityAdd", entity);
  }

  readMoves(input: ByteReader): void {
    const originX = (input.int() * 16 - CELL_MARGIN) * UNITS_PER_BLOCK;
    const originZ = (input.int() * 16 - CELL_MARGIN) * UNITS_PER_BLOCK;
    let id = 0;
    let y = 0;
    for (let count = input.uint(); count > 0; count--) {
      id += input.uint();
      const xz = input.byte() | (input.byte() << 8) | (input.byte() << 16);
      y += input.int();
      const yaw = readAngle(input);
      const pitch = readAngle(input);
      // The player's own moves are among them, since all watchers get the same bytes.
      const entity = this.entities.get(id);
      if (!entity) continue;
      entity.x = (originX + (xz & 0xfff)) / UNITS_PER_BLOCK;
      entity.y = y / UNITS_PER_BLOCK;
      entity.z = (originZ + (xz >> 12)) / UNITS_PER_BLOCK;
      entity.yaw = yaw;
      entity.pitch = pitch;
      this.emit("entityMove", entity);
    }
  }

  readChange(input: ByteReader): void {
    const entity = this.entities.get(input.uint());
    const appearance = input.byte() ? readAppearance(input) : null;
    const properties = readProperties(input);
    const animations = input.list(() => ANIMATIONS[input.byte()]);
    if (!entity) return;
    Object.assign(entity, appearance);
    assign(entity.properties, properties);
    if (appearance || properties.length > 0) this.emit("entityChange", entity);
    for (const animation of animations) {
      if (animation) this.emit("entityAnimation", { entity, animation });
    }
  }
}

function readAngle(input: ByteReader): number {
  return input.byte() * DEGREES_PER_UNIT - 180;
}

function readAppearance(input: ByteReader): Appearance {
  const [name, flags] = [input.string(), input.byte()];
  return {
    name,
    sneaking: (flags & AppearanceFlag.Sneaking) !== 0,
    invisible: (flags & AppearanceFlag.Invisible) !== 0,
    glowing: (flags & AppearanceFlag.Glowing) !== 0,
  };
}

function readProperties(input: ByteReader): [string, unknown][] {
  return input.list(() => [input.string(), JSON.parse(input.string())]);
}

function assign(properties: Record<string, unknown>, values: [string, unknown][]): void {
  for (const [key, value] of values) {
    if (value === null) delete properties[key];
    else properties[key] = value;
  }
}

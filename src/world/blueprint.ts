import type { WorldOptions } from "../api/world/worlds.js";
import type { Scope } from "../common/scope.js";
import { finite, isWithin, toBounds } from "../minecraft/coordinates.js";
import type { Pose, Position } from "../protocol/world.js";
import { BUILT_IN_TERRAIN, PluginTerrain, type Terrain } from "./chunks/terrain.js";
import type { WorldContext } from "./context.js";
import { worldNamed } from "./destination.js";
import { centerOf, LiveWorld } from "./live-world.js";
import type { MapOrder } from "./map-imports.js";
import { toGameMode } from "./players/mode.js";
import { assertRulesFit, namesOf, toRules } from "./rules.js";
import type { StoredSettings, WorldRecord } from "./world-record.js";

const DEFAULT_SPAWN = { x: 0.5, y: 64, z: 0.5, yaw: 0, pitch: 0 };

/** A plugin's `WorldOptions`, checked and completed. */
export interface Blueprint {
  readonly stored: boolean;
  /** Null if the options do not say. */
  readonly terrain: Terrain | null;
  /** For a world that is new. */
  readonly settings: StoredSettings;
  readonly template: WorldRecord | undefined;
  readonly map: MapOrder | null;
}

export function toBlueprint(
  context: WorldContext,
  name: string,
  options: WorldOptions,
  scope: Scope | null,
): Blueprint {
  if (typeof name !== "string" || !/^\w[\w.-]{0,63}$/.test(name)) {
    throw new RangeError(
      `"${name}" cannot name a world. Use 1 to 64 letters, digits, _, - or dots.`,
    );
  }
  const source = templateOf(context, options);
  const template = source?.packed();
  const terrain = source?.chunks.terrain ?? terrainOf(context, name, options, scope);
  const base = template?.settings ?? { spawn: DEFAULT_SPAWN, bounds: null, pvp: true };
  const bounds = toBounds(options.bounds === undefined ? base.bounds : options.bounds);
  const fallback = isWithin(bounds, base.spawn)
    ? base.spawn
    : { ...base.spawn, ...centerOf(bounds!) };
  const spawn = toPose(options.spawn ?? fallback);
  if (!isWithin(bounds, spawn))
    throw new RangeError(`The spawn of "${name}" is outside its bounds.`);
  const pvp = Boolean(options.pvp ?? base.pvp);
  const mode = options.gameMode === undefined ? template?.settings.gameMode : options.gameMode;
  const gameMode = mode === undefined || mode === null ? null : toGameMode(mode);
  const rules =
    options.rules === undefined ? template?.settings.rules : namesOf(toRules(options.rules));
  const isolated = Boolean(options.isolated ?? template?.settings.isolated) || undefined;
  const settings = {
    generator: terrain?.kind ?? "flat",
    spawn,
    bounds,
    pvp,
    gameMode,
    ...(template?.settings.sky && { sky: template.settings.sky }),
    rules,
    isolated,
  };
  const stored = options.stored ?? !template;
  assertRulesFit(rules, name, stored);
  if (stored && isolated) {
    throw new Error(`The world "${name}" is stored, so it cannot be isolated. Add stored: false.`);
  }
  return { stored, terrain, settings, template, map: mapOf(options, spawn) };
}

function mapOf(
  { map, template, generator = "void", spawn }: WorldOptions,
  pose: Pose,
): MapOrder | null {
  if (map === undefined) return null;
  if (typeof map !== "string" || map === "")
    throw new TypeError("A map is the path of a file or a folder.");
  if (template !== undefined || generator !== "void") {
    throw new TypeError("A map lies in a void. Give it no template and no generator.");
  }
  return { path: map, spawn: spawn ? pose : null };
}

function toPose({ x, y, z, yaw = 0, pitch = 0 }: Position & Partial<Pose>): Pose {
  const pose = { x, y, z, yaw, pitch };
  for (const [name, value] of Object.entries(pose)) finite(value, `The spawn's ${name}`);
  return pose;
}

function templateOf(
  context: WorldContext,
  { template, generator }: WorldOptions,
): LiveWorld | null {
  if (template === undefined) return null;
  if (generator)
    throw new TypeError("A copy has its template's generator. Give only one of the two.");
  const world = typeof template === "string" ? worldNamed(context, template) : template;
  if (world instanceof LiveWorld) return world;
  throw new TypeError("A template is a loaded world, or its name. Was an `await` forgotten?");
}

function terrainOf(
  context: WorldContext,
  name: string,
  { generator }: WorldOptions,
  scope: Scope | null,
): Terrain | null {
  if (generator === undefined) return null;
  if (generator === "flat" || generator === "void") return BUILT_IN_TERRAIN[generator];
  if (typeof generator !== "function") {
    throw new TypeError(`A generator is "flat", "void" or a function, not ${String(generator)}.`);
  }
  const during = `the generator of the world "${name}"`;
  return new PluginTerrain(generator, scope, (error) => {
    if (scope) scope.report(error, during);
    else context.host.logger.error(`Error in ${during}:`, error);
  });
}

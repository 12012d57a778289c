import { ItemStack, type WorldOptions, type WorldRules } from "pailkit";
import type { TestServerOptions } from "pailkit/testing";
import { expect } from "vitest";
import { startServer } from "../support/server.js";

export const item = (type: string, amount = 1, meta = {}) => new ItemStack(type, amount, meta);

/** Robin at 0.5, 64, 0.5 of a flat throwaway world, facing Sam, who is `apart` blocks to the south. */
export async function arena(
  rules: Partial<WorldRules>,
  apart = 2,
  more: WorldOptions = {},
  options: TestServerOptions = {},
) {
  const server = await startServer({ settings: { world: { viewDistance: 2 } }, ...options });
  const plugin = await server.addPlugin();
  const world = await server.server.worlds.create("arena", { stored: false, rules, ...more });
  const [robin, sam] = [await server.join("Robin"), await server.join("Sam")];
  robin.player.teleport(world.spawnLocation);
  sam.player.teleport(world.spawnLocation.add(0, 0, apart));
  await server.tick();
  /** The events of a type from now on. */
  const record = (type) => {
    const events = [];
    plugin.on(type, (event) => void events.push(event));
    return events;
  };
  const ofType = (type: string) => world.entities.filter((entity) => entity.type === type);
  const ground = () =>
    ofType("item")
      .map((entity) => String(entity.item))
      .sort();
  return { server, plugin, world, robin, sam, record, ofType, ground };
}

export function dress({ equipment }, material: string, meta = {}) {
  const pieces = { head: "helmet", chest: "chestplate", legs: "leggings", feet: "boots" };
  for (const [slot, piece] of Object.entries(pieces))
    equipment[slot] = item(`${material}_${piece}`, 1, meta);
}

export const near = (x: number, y: number, z: number) => ({
  x: expect.closeTo(x, 3),
  y: expect.closeTo(y, 3),
  z: expect.closeTo(z, 3),
});

import { EventPriority } from "../api/events/handler.js";
import { Color } from "../api/text.js";
import { BlockBreakEvent, BlockPlaceEvent, SignChangeEvent } from "../world/events.js";
import type { Services } from "./services.js";

const BYPASS = "pailkit.spawn-protection.bypass";

/**
 * Keeps players from building near the default world's spawn. It cancels before any plugin's handler
 * runs, so a plugin can allow what it likes.
 */
export function protectSpawn({ settings, events, permissions, scope, server }: Services): void {
  const radius = settings.world.spawnProtection;
  if (radius === 0) return;
  permissions.bind(scope).declare(BYPASS, { description: "Build near the spawn" });

  const guard = (event: BlockBreakEvent | BlockPlaceEvent | SignChangeEvent): void => {
    const { player, position } = event;
    if (position.world !== server.defaultWorld) return;
    const spawn = server.defaultWorld.spawnLocation;
    const distances = [position.x - Math.floor(spawn.x), position.z - Math.floor(spawn.z)];
    if (distances.some((each) => Math.abs(each) > radius) || player.hasPermission(BYPASS)) return;
    event.cancel();
    player.sendTip(`${Color.RED}You cannot build this near the spawn.`);
  };
  for (const type of [BlockBreakEvent, BlockPlaceEvent, SignChangeEvent]) {
    events.on<Parameters<typeof guard>[0]>(scope, type, guard, { priority: EventPriority.LOWEST });
  }
}

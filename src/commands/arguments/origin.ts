import type { ArgumentContext } from "../../api/commands/argument-type.js";
import { Entity } from "../../api/world/entity.js";
import type { Location } from "../../api/world/location.js";

/** Where `~` and distances count from: the sender, or else the default world's spawn. */
export function originOf({ sender, server }: ArgumentContext): Location {
  return sender instanceof Entity ? sender.location : server.defaultWorld.spawnLocation;
}

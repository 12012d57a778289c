import { Entity } from "../../world/entity.js";
import type { Location } from "../../world/location.js";
import type { ArgumentContext } from "../argument-type.js";

/** Where `~` and distances count from: the sender, or else the default world's spawn. */
export function originOf({ sender, server }: ArgumentContext): Location {
  return sender instanceof Entity ? sender.location : server.defaultWorld.spawnLocation;
}

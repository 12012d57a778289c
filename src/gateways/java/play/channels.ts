import type { JsonValue } from "../../../common/json.js";
import type { Pass } from "../../../server/gatekeeper.js";
import type { Intent } from "../../../server/gateway.js";
import { isTooDeep } from "../../json-depth.js";
import type { Inbound } from "../codec/inbound.js";
import { customPayload } from "../packets/common.js";
import type { Output } from "./output.js";

/** The game disconnects on a channel that is not such an id, and on a larger payload. */
const CHANNEL = /^(?!minecraft:)[a-z0-9_.-]+:[a-z0-9_./-]+$/;
const MAX_PAYLOAD = 2 ** 20;

/** Sends a plugin's data as a custom payload of UTF-8 JSON, for a mod or a proxy to read. */
export function sendPayload(output: Output, channel: string, value: JsonValue): void {
  const data = Buffer.from(JSON.stringify(value));
  if (CHANNEL.test(channel) && data.length <= MAX_PAYLOAD) {
    output.send(customPayload(channel, data));
  }
}

/** Null for the game's own payloads and for a mod's binary ones, which are no fault. */
export function readPayload(
  { channel, data }: Inbound["custom_payload"],
  maxDepth: number,
  pass: Pass,
): Intent | null {
  if (!CHANNEL.test(channel)) return null;
  if (isTooDeep(data, maxDepth)) {
    pass.refuse("depth");
    return null;
  }
  try {
    return { type: "message", channel, data: JSON.parse(data.toString()) as JsonValue };
  } catch {
    return null;
  }
}

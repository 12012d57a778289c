// The packets that are the same in more than one phase.
import type { ResolvedText } from "../../../protocol/formatting.js";
import { packet, type ClientboundPacket } from "../codec/codec.js";

export function disconnect(reason: ResolvedText): ClientboundPacket {
  return packet("disconnect", (out) => out.text(reason));
}

export function keepAlive(id: number): ClientboundPacket {
  return packet("keep_alive", (out) => out.i64(id));
}

export function pong(time: bigint): ClientboundPacket {
  return packet("pong_response", (out) => out.i64(time));
}

export function customPayload(channel: string, data: Uint8Array): ClientboundPacket {
  return packet("custom_payload", (out) => out.string(channel).raw(data));
}

export function transfer(host: string, port: number): ClientboundPacket {
  return packet("transfer", (out) => out.string(host).varInt(port));
}

export function pushResourcePack(
  id: string,
  url: string,
  sha1: string,
  required: boolean,
): ClientboundPacket {
  // Last is that it has no prompt of its own.
  return packet("resource_pack_push", (out) =>
    out.uuid(id).string(url).string(sha1).bool(required).bool(false),
  );
}

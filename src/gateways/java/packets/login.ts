// The packets before play.
import { packet, type ClientboundPacket } from "../codec/codec.js";
import { textJson } from "../codec/text.js";
import type { PacketWriter } from "../codec/writer.js";
import type { RegistryEntries, TagIds } from "../versions/registries.js";

export const NO_UUID = "00000000-0000-0000-0000-000000000000";

export interface ProfileProperty {
  readonly name: string;
  readonly value: string;
  readonly signature?: string;
}

export interface GameProfile {
  readonly uuid: string;
  readonly name: string;
  readonly properties: readonly ProfileProperty[];
}

export function writeProperties(out: PacketWriter, properties: readonly ProfileProperty[]): void {
  out.list(properties, ({ name, value, signature }) =>
    out
      .string(name)
      .string(value)
      .optional(signature, (text) => out.string(text)),
  );
}

export function statusResponse(json: string): ClientboundPacket {
  return packet("status_response", (out) => out.string(json));
}

export function loginDisconnect(reason: string): ClientboundPacket {
  return packet("login_disconnect", (out) => out.string(textJson(reason)));
}

export function encryptionRequest(publicKey: Buffer, token: Buffer): ClientboundPacket {
  // An empty server id, and last that the client must tell the session server of the join.
  return packet("hello", (out) => out.string("").bytes(publicKey).bytes(token).bool(true));
}

export function customQuery(id: number, channel: string, data: Buffer): ClientboundPacket {
  return packet("custom_query", (out) => out.varInt(id).string(channel).raw(data));
}

export function loginCompression(threshold: number): ClientboundPacket {
  return packet("login_compression", (out) => out.varInt(threshold));
}

export function loginFinished({ uuid, name, properties }: GameProfile): ClientboundPacket {
  return packet("login_finished", (out) => {
    writeProperties(out.uuid(uuid).string(name), properties);
    if (out.version.layout.sessionId) out.uuid(NO_UUID);
  });
}

/** In play. The game forgets all that it was shown, and is configured anew. */
export function startConfiguration(): ClientboundPacket {
  return packet("start_configuration");
}

export function enabledFeatures(features: readonly string[]): ClientboundPacket {
  return packet("update_enabled_features", (out) => out.list(features, (id) => out.string(id)));
}

/** Offers the game's own data pack. */
export function knownPacks(): ClientboundPacket {
  return packet("select_known_packs", (out) =>
    out.list(out.version.packNames, (name) => out.string("minecraft").string("core").string(name)),
  );
}

export function registry(list: string, entries: RegistryEntries): ClientboundPacket {
  return packet("registry_data", (out) =>
    out
      .string(`minecraft:${list}`)
      .list(entries, ({ name, data }) =>
        out.string(`minecraft:${name}`).optional(data, (nbt) => out.raw(nbt)),
      ),
  );
}

export function updateTags(registries: TagIds): ClientboundPacket {
  return packet("update_tags", (out) =>
    out.list([...registries], ([list, tags]) =>
      out
        .string(`minecraft:${list}`)
        .list([...tags], ([tag, ids]) =>
          out.string(`minecraft:${tag}`).list(ids, (id) => out.varInt(id)),
        ),
    ),
  );
}

export function finishConfiguration(): ClientboundPacket {
  return packet("finish_configuration");
}

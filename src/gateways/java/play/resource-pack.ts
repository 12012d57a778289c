import { createHash } from "node:crypto";
import { SetupError } from "../../../common/errors.js";
import type { JavaClient } from "../client.js";
import type { ClientboundPacket } from "../codec/codec.js";
import type { Inbound } from "../codec/inbound.js";
import { javaUrl } from "../codec/text.js";
import { pushResourcePack } from "../packets/common.js";
import type { JavaSettings } from "../settings.js";

/** The pack that every player is offered on joining. */
export interface ResourcePack {
  readonly id: string;
  readonly required: boolean;
  readonly offer: ClientboundPacket;
}

/** Throws a `SetupError` for settings that the game would refuse. */
export function checkResourcePack(
  settings: NonNullable<JavaSettings["resourcePack"]>,
): ResourcePack {
  const { sha1, required } = settings;
  const url = javaUrl(settings.url ?? "");
  if (!url) {
    const found = settings.url === null ? "It is missing" : `It is "${settings.url}"`;
    throw new SetupError(
      `"java.resource-pack.url" must be the http or https address of the pack's zip file. ${found}.`,
    );
  }
  if (sha1 && !/^[0-9a-f]{40}$/i.test(sha1)) {
    throw new SetupError(
      `"java.resource-pack.sha1" must be the 40 hex digits that "sha1sum" prints for the zip file. It is "${sha1}".`,
    );
  }
  // The game keeps its download under the id, so the same address has the same id after a restart.
  const hash = createHash("sha1").update(url).digest("hex");
  const id = hash.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
  return { id, required, offer: pushResourcePack(id, url, sha1?.toLowerCase() ?? "", required) };
}

export function readPackAnswer(client: JavaClient, { id, status }: Inbound["resource_pack"]): void {
  const pack = client.shared.gateway.resourcePack;
  // A proxy may have offered a pack of its own.
  if (id !== pack?.id) return;
  client.intend({ type: "resource_pack", status });
  if (pack.required && status === "declined") {
    client.link.kick(
      "This server needs its resource pack. Allow it in your server list, under Edit.",
    );
  }
}

import { Reader, write } from "../strict/bytes.js";
import { writeCompound } from "../strict/nbt.js";
import { neededTags, type Registries, type Tags } from "../strict/registries.js";
import type { Version } from "../strict/version.js";
import { listen, Peer, writeProfile } from "./peer.js";

const list = <T>(items: T[], each: (item: T) => Buffer | Buffer[]) =>
  Buffer.concat([write.varInt(items.length), ...items.flatMap(each)]);

/** The least that a client with the game's data pack accepts: every key, and the needed tags. */
export function leastConfiguration(version: Version) {
  const registries: Registries = new Map(
    Object.entries(version.pack).map(([id, keys]) => [
      `minecraft:${id}`,
      keys.map((key) => ({ key: `minecraft:${key}`, data: null })),
    ]),
  );
  const tags: Tags = new Map();
  for (const needed of neededTags(registries, version)) {
    const [id, tag] = `minecraft:${needed}`.split(" ");
    tags.set(id, (tags.get(id) ?? new Map()).set(tag, []));
  }
  return { registries, tags };
}

export interface Script {
  /** Asks for Velocity's forwarding. */
  forwarded?: boolean;
  /** Kicks with "Not now" at the end of this phase. */
  refuses?: "login" | "configuration";
  changeTags?: (tags: Tags) => void;
}

/** A server that takes a client into play and then only listens, to test the stand-ins against. */
export async function startScripted(script: Script = {}) {
  const peers: Peer[] = [];
  const received: { name: string; body: Buffer }[] = [];
  const port = await listen((socket, onFault) => {
    const onPacket = (name: string, body: Buffer) => {
      received.push({ name, body });
      follow(script, peer, name);
    };
    const peer = new Peer(socket, "client", onPacket, onFault);
    peers.push(peer);
  });
  const payloads = (channel: string) =>
    received.flatMap(({ name, body }) => {
      const r = new Reader(body);
      return name === "custom_payload" && r.string() === channel ? [r.rest()] : [];
    });
  return { port, peers, received, payloads };
}

function follow({ forwarded, refuses, changeTags }: Script, peer: Peer, name: string) {
  const { version } = peer;
  if (name === "hello" && forwarded) {
    peer.send("custom_query", write.varInt(7), write.string("velocity:player_info"), write.byte(1));
  } else if (name === "hello" || name === "custom_query_answer") {
    if (refuses === "login") return peer.send("login_disconnect", write.string('"Not now"'));
    peer.finishLogin(writeProfile({ uuid: "0".repeat(32), name: "Anyone" }));
  } else if (name === "login_acknowledged") {
    peer.phase = "configuration";
    const core = ["minecraft", "core", version.release];
    peer.send("select_known_packs", write.varInt(1), ...core.map(write.string));
  } else if (name === "select_known_packs") {
    if (refuses) return peer.send("disconnect", writeCompound({ text: "Not now" }));
    const { registries, tags } = leastConfiguration(version);
    changeTags?.(tags);
    for (const [id, entries] of registries) {
      const keys = list(entries, ({ key }) => [write.string(key), write.byte(false)]);
      peer.send("registry_data", write.string(id), keys);
    }
    const named = (each: Map<string, number[]>) =>
      list([...each], ([tag, ids]) => [write.string(tag), list(ids, write.varInt)]);
    peer.send(
      "update_tags",
      list([...tags], ([id, each]) => [write.string(id), named(each)]),
    );
    peer.send("finish_configuration");
  } else if (name === "finish_configuration") {
    peer.phase = "play";
    // Apart from the entity id and the level's name, each field is zero.
    const flags = Buffer.alloc(8 + 7 + (version.protocol >= 776 ? 2 : 1));
    peer.send("login", write.int(1), Buffer.alloc(9), write.string("minecraft:overworld"), flags);
  }
}

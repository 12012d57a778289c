import type { TransferAddress } from "../../../server/gateway.js";
import { customPayload, transfer } from "../packets/common.js";
import type { Link } from "../wire/link.js";

const JAVA_PORT = 25565;
const BEDROCK_PORT = 19132;
const BEDROCK_LEAVES_MS = 5000;

/** How a client that has no proxy goes to another server by itself. */
export interface DirectTransfer extends TransferAddress {
  send(link: Link, address: string): void;
}

export const JAVA_TRANSFER: DirectTransfer = {
  setting: "cluster.java-address",
  of: (server) => server.javaAddress,
  send(link, address) {
    link.send(transfer(...split(address, JAVA_PORT)));
    link.close();
  },
};

/** Geyser disconnects a player on Java's transfer packet. */
export const BEDROCK_TRANSFER: DirectTransfer = {
  setting: "cluster.bedrock-address",
  of: (server) => server.bedrockAddress ?? null,
  send(link, address) {
    const [host, port] = split(address, BEDROCK_PORT);
    const payload = Buffer.concat([Buffer.alloc(4), Buffer.from(host)]);
    payload.writeInt32BE(port);
    link.send(customPayload("floodgate:transfer", payload));
    // If this side closed first, Geyser would show the player a lost connection.
    const giveUp = (): void => link.kick("Geyser did not send you on. Join again.");
    setTimeout(giveUp, BEDROCK_LEAVES_MS).unref();
  },
};

/** The address is `host`, `host:port` or `[v6]:port`. */
function split(address: string, defaultPort: number): [host: string, port: number] {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|(.*?))(?::(\d{1,5}))?$/s.exec(address)!;
  return [bracketed ?? plain!, Number(port ?? defaultPort)];
}

import type { AddressInfo, Socket } from "node:net";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { Reader, write } from "../strict/bytes.js";
import type { Data } from "../strict/nbt.js";
import type { Phase } from "../strict/packets/index.js";
import { VERSIONS, type Version } from "../strict/version.js";
import { Wire } from "../strict/wire.js";

/** One connection to a client or a server, whose packets go by name and are left unread. */
export class Peer {
  readonly wire: Wire;
  /** The two differ while one side waits for the other to acknowledge a change. */
  reads: Phase = "login";
  writes: Phase = "login";
  /** Of a client, known after its handshake. */
  version!: Version;
  host = "";

  constructor(
    readonly socket: Socket,
    private readonly other: "client" | "server",
    onPacket: (name: string, body: Buffer) => void,
    onFault: (fault: unknown) => void,
  ) {
    const read = (packet: Buffer) => {
      const r = new Reader(packet);
      const id = r.varInt();
      if (this.version) {
        const to = other === "client" ? "server" : "client";
        return onPacket(this.version.name(`${this.reads} to ${to}`, id), r.rest());
      }
      this.version = VERSIONS[r.varInt()];
      this.host = r.string();
    };
    this.wire = new Wire(socket.setNoDelay(), read, onFault);
  }

  set phase(phase: Phase) {
    this.reads = this.writes = phase;
  }

  send(name: string, ...fields: Buffer[]) {
    const id = this.version.id(`${this.writes} to ${this.other}`, name);
    if (this.socket.writable) this.wire.write(this.wire.frame(id, ...fields));
  }

  payload(channel: string, data: Buffer | string) {
    this.send("custom_payload", write.string(channel), Buffer.from(data));
  }

  finishLogin(profile: Buffer) {
    this.send("login_finished", profile, Buffer.alloc(this.version.protocol >= 776 ? 16 : 0));
  }
}

export const writeProfile = ({ uuid, name, properties = [] }: Data) =>
  Buffer.concat([
    ...[write.uuid(uuid), write.string(name), write.varInt(properties.length)],
    ...properties.flatMap(({ name, value, signature }: Data) => [
      ...[write.string(name), write.string(value), write.byte(!!signature)],
      ...(signature ? [write.string(signature)] : []),
    ]),
  ]);

/** Listens on loopback until the test ends, and fails the test with the first fault reported. */
export async function listen(accept: (socket: Socket, onFault: (fault: unknown) => void) => void) {
  const [sockets, faults]: [Socket[], unknown[]] = [[], []];
  const server = createServer((socket) => {
    sockets.push(socket);
    accept(socket, (fault) => faults.push(fault));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
    if (faults.length > 0) throw faults[0];
  });
  return (server.address() as AddressInfo).port;
}

import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { messageOf, SetupError } from "../common/errors.js";

// The default of 511 turns players away when a crowd reconnects at once.
const BACKLOG = 4096;

/**
 * Binds `server`, and gives the `HOST:PORT` that it got. A failure is a `SetupError`, which names
 * `portKey` as the setting to change.
 */
export async function listen(
  server: Server,
  host: string,
  port: number,
  portKey: string,
): Promise<string> {
  const shownHost = host.includes(":") ? `[${host}]` : host;
  try {
    await once(server.listen({ host, port, backlog: BACKLOG }), "listening");
  } catch (error) {
    const remedy = `set another "${portKey}" in server.yml or with --${portKey.replace(".", "-")}`;
    switch ((error as NodeJS.ErrnoException).code) {
      case "EADDRINUSE":
        throw new SetupError(
          `Port ${port} on ${shownHost} is already in use. Stop the program that has it, or ${remedy}.`,
        );
      case "EACCES":
        throw new SetupError(`This user may not listen on port ${port}. Please ${remedy}.`);
      case "EADDRNOTAVAIL":
      case "ENOTFOUND":
      case "EAI_AGAIN":
        throw new SetupError(
          `"${host}" is not an address of this machine. Set "host" to 0.0.0.0 to listen on all of them.`,
        );
      default:
        throw new SetupError(`Cannot listen on ${shownHost}:${port}: ${messageOf(error)}`);
    }
  }
  return `${shownHost}:${(server.address() as AddressInfo).port}`;
}

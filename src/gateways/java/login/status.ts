import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Server } from "../../../api/server.js";
import { messageOf, SetupError } from "../../../common/errors.js";
import { cleanTypedText } from "../../../common/typed-text.js";
import { ServerListPingEvent } from "../../../events/server-list-ping.js";
import { shortComponent } from "../codec/text.js";
import { pong } from "../packets/common.js";
import { NO_UUID, statusResponse } from "../packets/login.js";
import { VERSION_RANGE, type JavaVersion } from "../versions/version.js";
import type { Link } from "../wire/link.js";

const SAMPLE_SIZE = 12;
/** The game reads no longer a status. */
const MAX_STATUS = 32_767;
const MAX_ICON_BYTES = 22_000;
const PNG_OF_64_PIXELS = Buffer.from("89504e470d0a1a0a0000000d494844520000004000000040", "hex");

/** What the server list shows unless a plugin changes it. */
export interface Listing {
  readonly motd: string;
  readonly icon: string | null;
}

/** The icon as a data URL. Without a `file`, it is `server-icon.png` if there is one. */
export function readIcon(directory: string, file: string | null): string | null {
  const path = resolve(directory, file ?? "server-icon.png");
  if (file === null && !existsSync(path)) return null;
  let png;
  try {
    png = readFileSync(path);
  } catch (error) {
    throw new SetupError(`Cannot read the icon that "java.icon" names: ${messageOf(error)}`);
  }
  if (!png.subarray(0, PNG_OF_64_PIXELS.length).equals(PNG_OF_64_PIXELS)) {
    throw new SetupError(`${path} must be a PNG of 64 by 64 pixels to be the server's icon.`);
  }
  if (png.length > MAX_ICON_BYTES) {
    throw new SetupError(`${path} must be under ${MAX_ICON_BYTES} bytes to be the server's icon.`);
  }
  return `data:image/png;base64,${png.toString("base64")}`;
}

/** Answers the server list's question, and its ping. */
export async function serveStatus(
  link: Link,
  hostname: string,
  server: Server,
  { motd, icon }: Listing,
): Promise<void> {
  link.reading = link.writing = "status";
  await link.expect("status_request");
  const { maxPlayers } = server;
  const players = server.players.filter(({ visibleByDefault }) => visibleByDefault);
  const names = players.slice(0, SAMPLE_SIZE).map(({ name }) => name);
  // Mod loaders and proxies put their marks after a NUL.
  const typed = cleanTypedText(hostname.split("\0", 1)[0]!.slice(0, 255));
  const event = server.events.call(
    new ServerListPingEvent(link.address, typed, motd, players.length, maxPlayers, names, icon),
  );
  if (event.cancelled) return link.close();
  link.send(statusResponse(describe(event, server, link.version)));
  link.send(pong((await link.expect("ping_request")).time));
  link.close();
}

function describe(event: ServerListPingEvent, server: Server, { protocol }: JavaVersion): string {
  const sample = event.sample.map((name) => ({ name, id: server.getPlayer(name)?.id ?? NO_UUID }));
  const status = {
    // The game shows the name only if the protocol is not its own.
    version: { name: `Pailkit ${VERSION_RANGE}`, protocol },
    players: { max: event.maxPlayers | 0, online: event.onlinePlayers | 0, sample },
    description: shortComponent(event.motd),
    enforcesSecureChat: true,
  };
  const whole = JSON.stringify({ ...status, favicon: event.icon ?? undefined });
  return whole.length <= MAX_STATUS ? whole : JSON.stringify(status);
}

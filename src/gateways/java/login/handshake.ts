import type { Inbound } from "../codec/inbound.js";
import { LoginRefusal, ProtocolError } from "../errors.js";
import { OLDEST, VERSION_RANGE } from "../versions/version.js";
import type { Link } from "../wire/link.js";

export enum Purpose {
  Status = 1,
  Login,
  Transfer,
}

/** Set in the protocol number of each snapshot. */
const SNAPSHOT = 1 << 30;

/** Goes on from a handshake that is not for the status, and gives the name that is asked for. */
export async function beginLogin(
  link: Link,
  { purpose, protocol }: Inbound["intention"],
  acceptTransfers: boolean,
): Promise<string> {
  if (purpose !== Purpose.Login && purpose !== Purpose.Transfer) {
    throw new ProtocolError(`a handshake has no purpose ${purpose}`);
  }
  link.reading = link.writing = "login";
  if (protocol !== link.version.protocol) {
    const age = protocol < OLDEST.protocol ? "older" : protocol & SNAPSHOT ? "a snapshot" : "newer";
    throw new LoginRefusal(
      `This server needs Minecraft ${VERSION_RANGE}, and yours is ${age}. Choose one of those versions in the launcher.`,
    );
  }
  if (purpose === Purpose.Transfer && !acceptTransfers) {
    throw new LoginRefusal("This server does not accept players sent by another server.");
  }
  return (await link.expect("hello")).name;
}

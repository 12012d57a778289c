import type { Inbound } from "../codec/inbound.js";
import { LoginRefusal, ProtocolError } from "../errors.js";
import { PROTOCOL_VERSION, RELEASES } from "../version/facts.js";
import type { Link } from "../wire/link.js";

export enum Purpose {
  Status = 1,
  Login,
  Transfer,
}

const VALID_NAME = /^[!-~]{1,16}$/;

/** Goes on from a handshake that is not for the status, and gives the name that is asked for. */
export async function beginLogin(
  link: Link,
  { nextState, protocolVersion }: Inbound["set_protocol"],
  acceptTransfers: boolean,
): Promise<string> {
  if (nextState !== Purpose.Login && nextState !== Purpose.Transfer) {
    throw new ProtocolError(`a handshake has no purpose ${nextState}`);
  }
  link.reading = link.writing = "login";
  if (protocolVersion !== PROTOCOL_VERSION) {
    const age = protocolVersion < PROTOCOL_VERSION ? "older" : "newer";
    throw new LoginRefusal(
      `This server needs Minecraft ${RELEASES[0]} (up to ${RELEASES.at(-1)}), and yours is ${age}. Choose that version in the launcher.`,
    );
  }
  if (nextState === Purpose.Transfer && !acceptTransfers) {
    throw new LoginRefusal("This server does not accept players sent by another server.");
  }
  const { username } = await link.expect("login_start");
  // The server has a stricter rule. This keeps what is logged and looked up before that harmless.
  if (!VALID_NAME.test(username)) {
    throw new LoginRefusal("A name is 3 to 16 letters, digits or underscores.");
  }
  return username;
}

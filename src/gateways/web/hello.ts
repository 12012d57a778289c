import { PROTOCOL_VERSION } from "../../protocol/messages.js";
import type { LoginRequest } from "../../server/gateway.js";
import { BadMessage, readString, type RawMessage } from "./messages/read.js";

/** Who a `hello` says that the client is. */
export type HelloIdentity = Pick<LoginRequest, "name" | "credentials">;

/** One login mode. It throws, or rejects with, `BadMessage` to refuse. */
export type IdentifyHello = (hello: RawMessage) => HelloIdentity | Promise<HelloIdentity>;

/** Checks what every login mode asks of a first message. Throws `BadMessage`. */
export function checkHello(message: RawMessage): void {
  if (message.type !== "hello") throw new BadMessage('The first message must be a "hello".');
  const { protocol } = message;
  if (protocol === PROTOCOL_VERSION) return;
  const theirs = typeof protocol === "number" ? `protocol ${protocol}` : "no protocol number";
  throw new BadMessage(
    `This server speaks protocol ${PROTOCOL_VERSION}, and the client's hello has ${theirs}.`,
  );
}

/** A field that may be absent, null or empty. */
export function readOptional(hello: RawMessage, field: string): string | null {
  return (hello[field] ?? "") === "" ? null : readString(hello, field);
}

/** The default mode: a name, and the token that its first login was given. */
export function identifyByToken(hello: RawMessage): HelloIdentity {
  if (readOptional(hello, "jwt") !== null) {
    throw new BadMessage(
      "This server does not take a JWT. Send a name, and its token if it has one.",
    );
  }
  return {
    name: readString(hello, "name"),
    credentials: { kind: "token", token: readOptional(hello, "token") },
  };
}

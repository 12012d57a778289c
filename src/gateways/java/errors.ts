/** A client broke the protocol. The message is safe to show it and to log. */
export class ProtocolError extends Error {
  override readonly name: string = "ProtocolError";
}

/** A frame, or what it inflates to, is over the limit. */
export class TooLargeError extends ProtocolError {
  override readonly name = "TooLargeError";
}

/** A client that kept to the protocol may not log in. The message tells the player why. */
export class LoginRefusal extends Error {
  override readonly name = "LoginRefusal";
}

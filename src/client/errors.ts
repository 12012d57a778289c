/** The server could not be reached, did not answer in time, or went away. */
export class ConnectionError extends Error {
  /** The name of the class, which a minifier does not change. */
  override readonly name = "ConnectionError";
}

/** The server refused the login. The message is its reason, without colour codes. */
export class LoginError extends Error {
  /** The name of the class, which a minifier does not change. */
  override readonly name = "LoginError";

  constructor(
    message: string,
    /** Whether the refusal is a passing one, as when the server is still starting. */
    readonly retry: boolean,
  ) {
    super(message);
  }
}

/** The database cannot be used just now, or this server stopped or was fenced off before a write. */
export class StorageUnavailableError extends Error {
  /** The name of the class, for code that cannot use `instanceof`. */
  override readonly name = "StorageUnavailableError";
}

/** No account has the name or id that was given. */
export class UnknownPlayerError extends Error {
  /** The name of the class, for code that cannot use `instanceof`. */
  override readonly name = "UnknownPlayerError";

  constructor(
    /** The name or id, as it was given. */
    readonly player: string,
  ) {
    super(`No player is called "${player}".`);
  }
}

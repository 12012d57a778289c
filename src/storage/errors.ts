/** The database cannot be used just now. Nothing was changed; try again later. */
export class StorageUnavailableError extends Error {
  override readonly name = "StorageUnavailableError";
}

/** No account has the name or id that was given. */
export class UnknownPlayerError extends Error {
  override readonly name = "UnknownPlayerError";

  constructor(
    /** The name or id, as it was given. */
    readonly player: string,
  ) {
    super(`No player is called "${player}".`);
  }
}

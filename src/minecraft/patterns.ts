/** A table whose rows are for the ids that a pattern matches as a whole. The first match counts. */
export function byPattern<T>(
  rows: readonly (readonly [pattern: string, value: T])[],
): (id: string) => T | undefined {
  let compiled: RegExp[] | undefined;
  const found = new Map<string, T | undefined>();
  return (id) => {
    if (!found.has(id)) {
      compiled ??= rows.map(([pattern]) => new RegExp(`^(?:${pattern})$`));
      found.set(id, rows[compiled.findIndex((pattern) => pattern.test(id))]?.[1]);
    }
    return found.get(id);
  };
}

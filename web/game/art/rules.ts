/**
 * Makes a look-up from Minecraft ids to one of `rules`' keys. A rule lists words or phrases, and
 * matches an id that contains one of them whole. A `$` ties a phrase to the id's end. The first rule wins.
 */
export function matcher<K extends string>(
  rules: readonly (readonly [K, string])[],
): (id: string) => K | null {
  const compiled = rules.map(([key, words]) => ({
    key,
    pattern: new RegExp(`(^|_)(${words.replaceAll(" ", "|")})(_|$)`),
  }));
  const known = new Map<string, K | null>();
  return (id) => {
    if (!known.has(id))
      known.set(id, compiled.find(({ pattern }) => pattern.test(id))?.key ?? null);
    return known.get(id) ?? null;
  };
}

/** `diamond_sword` as "Diamond Sword". */
export function displayName(id: string): string {
  return id
    .replaceAll("_", " ")
    .replace(/\b(?!of\b|the\b|on\b|a\b|and\b)[a-z]/g, (first) => first.toUpperCase());
}

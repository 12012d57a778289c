// A browser may refuse storage altogether. The pages then remember things only until they close.
const fallback = new Map<string, string | null>();

export function recall(key: string): string | null {
  if (fallback.has(key)) return fallback.get(key) ?? null;
  try {
    return localStorage.getItem(`pailkit.${key}`);
  } catch {
    return null;
  }
}

/** Null forgets. */
export function remember(key: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(`pailkit.${key}`);
    else localStorage.setItem(`pailkit.${key}`, value);
  } catch {
    fallback.set(key, value);
  }
}

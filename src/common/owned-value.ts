import type { Scope } from "./scope.js";

interface Claim<T> {
  readonly scope: Scope | null;
  readonly value: T;
  readonly forget: (() => void) | undefined;
}

/** A value that plugins set over each other. When a plugin ends, the value before its own is back. */
export class OwnedValue<T> {
  /** The latest first. */
  #claims: readonly Claim<T>[] = [];

  constructor(private readonly changed: () => void) {}

  get value(): T | null {
    return this.#claims[0]?.value ?? null;
  }

  /** Null takes back every plugin's value. */
  set(scope: Scope | null, value: T | null): void {
    const before = this.value;
    const forget = value === null ? undefined : scope?.add(() => this.#release(scope));
    const isOver = (claim: Claim<T>): boolean => value === null || claim.scope === scope;
    for (const claim of this.#claims) if (isOver(claim)) claim.forget?.();
    const kept = this.#claims.filter((claim) => !isOver(claim));
    this.#claims = value === null ? kept : [{ scope, value, forget }, ...kept];
    if (value !== before) this.changed();
  }

  #release(scope: Scope): void {
    this.#claims = this.#claims.filter((claim) => claim.scope !== scope);
    this.changed();
  }
}

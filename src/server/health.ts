/** Whether a server should be sent players, as `/health/ready` tells it. */
export class Health {
  phase: "starting" | "running" | "stopping" = "starting";
  readonly #checks: (() => string | null)[] = [];

  /** Adds a check that gives what is wrong, or null. Anyone may read the text: name no secret. */
  addCheck(check: () => string | null): void {
    this.#checks.push(check);
  }

  /** Why the server is not ready, or null if it is. */
  get problem(): string | null {
    if (this.phase !== "running") return this.phase;
    for (const check of this.#checks) {
      const problem = check();
      if (problem !== null) return problem;
    }
    return null;
  }
}

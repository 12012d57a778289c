import { setImmediate, setTimeout } from "node:timers/promises";
import { messageOf } from "../common/errors.js";
import type { Fault } from "../common/scope.js";
import type { GameServer } from "../server/game-server.js";
import { RecordedClient } from "./views/client.js";

/** How long to wait for a plugin that awaits something the server cannot see, such as a fetch. */
const PATIENCE_MS = 2000;

/** Lets a server without a clock finish what a test began, and holds the errors that came of it. */
export class Driver {
  readonly #faults: Fault[] = [];
  #expecting = 0;

  constructor(readonly server: GameServer) {
    server.scopes.onFault((fault) => this.#faults.push(fault));
  }

  /** Waits for promise chains, storage and reloads. */
  async settle(): Promise<void> {
    const { database, hold, timeline } = this.server;
    for (;;) {
      await setImmediate();
      if (database.busy) await database.idle();
      else if (hold.active && timeline.waiting === 0) await setTimeout(1);
      else return;
    }
  }

  /** Also waits while `isPending`, unless what it needs is something that only the test can do. */
  async settleWhile(isPending: () => boolean): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    await this.settle();
    while (isPending() && !this.#needsTheTest() && performance.now() < deadline) {
      await setTimeout(1);
      await this.settle();
    }
  }

  /** Runs `work`, ticking whenever a plugin waits for ticks: a test could not do so meanwhile. */
  async tickThrough<T>(work: Promise<T>): Promise<T> {
    let done = false;
    const finish = (): boolean => (done = true);
    work.then(finish, finish);
    const waitingBefore = this.server.timeline.waiting;
    await setImmediate();
    while (!done) {
      if (this.server.timeline.waiting > waitingBefore && !this.server.database.busy) {
        this.server.tick();
        await setImmediate();
      } else await setTimeout(1);
    }
    return work;
  }

  async collect(action: () => unknown): Promise<unknown[]> {
    this.throwFaults();
    this.#expecting++;
    try {
      await action();
      await this.settle();
    } finally {
      this.#expecting--;
    }
    return this.takeFaults().map(({ error }) => error);
  }

  takeFaults(): Fault[] {
    return this.#faults.splice(0);
  }

  /** Throws if a plugin has had an error that the test has not taken. */
  throwFaults(): void {
    if (this.#expecting > 0) return;
    const faults = this.takeFaults();
    if (faults.length === 0) return;
    const lines = faults.map(
      ({ plugin, during, error }) => `${plugin} failed in ${during}: ${messageOf(error)}`,
    );
    const hint = "If the test expects this, wrap the action in server.collectErrors(() => …).";
    throw new Error([...new Set(lines), hint].join("\n"), { cause: faults[0]!.error });
  }

  #needsTheTest(): boolean {
    const { timeline, roster } = this.server;
    if (timeline.waiting > 0) return true;
    return roster.players.some((player) => {
      const view = roster.sessionOf(player)?.view;
      return view instanceof RecordedClient && (view.forms.form ?? view.windows.menu) !== null;
    });
  }
}

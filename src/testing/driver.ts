import { setImmediate, setTimeout } from "node:timers/promises";
import { messageOf } from "../common/errors.js";
import type { Fault } from "../common/scope.js";
import type { GameServer } from "../server/game-server.js";
import { RecordedClient } from "./recorded/client.js";

/** How long to wait for a plugin that awaits something the server cannot see, such as a fetch. */
const PATIENCE_MS = 2000;
const STALLS_BEFORE_TICKING = 25;

/** Lets a server without a clock finish what a test began, and holds the errors that came of it. */
export class Driver {
  readonly #faults: Fault[] = [];
  #expecting = 0;

  constructor(readonly server: GameServer) {
    server.scopes.onFault((fault) => this.#faults.push(fault));
  }

  /** Waits for promise chains, storage and reloads. */
  async settle(): Promise<void> {
    const { database, pause, timeline } = this.server;
    for (;;) {
      await setImmediate();
      if (database.busy) await database.idle();
      else if (pause.active && timeline.waiting === 0) await setTimeout(1);
      else return;
    }
  }

  /**
   * Starts an action, and waits while it `isPending`. That ends early once it has opened a form or a
   * menu or begun to wait for ticks, since only the test can bring those on.
   */
  async perform(start: () => void, isPending: () => boolean): Promise<void> {
    const { timeline } = this.server;
    const [waitsBefore, screensBefore] = [timeline.waitsBegun, this.#screens()];
    const needsTheTest = (): boolean =>
      timeline.waitsBegun > waitsBefore ||
      this.#screens().some((screen) => !screensBefore.includes(screen));
    const deadline = performance.now() + PATIENCE_MS;
    start();
    await this.settle();
    while (isPending() && !needsTheTest() && performance.now() < deadline) {
      await setTimeout(1);
      await this.settle();
    }
  }

  /** Runs `work`, with ticks if it is stuck on them: a test could not tick meanwhile. */
  async tickThrough<T>(start: () => Promise<T>): Promise<T> {
    const { timeline, database } = this.server;
    const waitsBefore = timeline.waitsBegun;
    const work = start();
    let done = false;
    const finish = (): boolean => (done = true);
    work.then(finish, finish);
    await setImmediate();
    for (let stalls = 0; !done;) {
      const mayNeedTicks = timeline.waitsBegun > waitsBefore && timeline.waiting > 0;
      stalls = mayNeedTicks && !database.busy ? stalls + 1 : 0;
      // The wait may be a background loop's, which must not see ticks that the test did not ask for.
      if (stalls > STALLS_BEFORE_TICKING) {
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

  /** Something that tells each open form and menu from every other. */
  #screens(): unknown[] {
    const { playerList } = this.server;
    return playerList.players.flatMap((player) => {
      const client = playerList.sessionOf(player)?.client;
      if (!(client instanceof RecordedClient)) return [];
      const { menu } = client.windows;
      return client.forms.form ?? (menu ? `${player.id} ${menu.id}` : []);
    });
  }
}

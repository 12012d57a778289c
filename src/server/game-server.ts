import type { CommandResult } from "../api/commands/result.js";
import type { CommandSender } from "../api/command-sender.js";
import { withTimeLimit } from "../common/time-limit.js";
import {
  ConsoleCommandEvent,
  ServerLoadEvent,
  ServerStopEvent,
  ServerTickEvent,
} from "../events/server-events.js";
import type { PluginSource } from "../plugins/source.js";
import { TICK_MS } from "../scheduler/ticker.js";
import { registerBuiltIns } from "./commands/index.js";
import type { Gateway, GatewayClient, GatewayHost, LoginRequest } from "./gateway.js";
import { loadNetworkId } from "./network-id.js";
import { withoutSlash } from "./players/chat.js";
import { Logins } from "./players/logins.js";
import type { Session } from "./players/session.js";
import { Services, type Foundation } from "./services.js";
import { protectSpawn } from "./spawn-protection.js";

const LOGINS_END_MS = 20_000;

/** A server's life: it starts its parts in order, ticks them, and stops them in order. */
export class GameServer extends Services implements GatewayHost {
  /** Resolves when the server has stopped, to whether every step of that went well. */
  readonly stopped: Promise<boolean>;
  networkId: string | null = null;
  readonly #logins = new Logins(this);
  readonly #requestStop: () => void;
  #gateways: readonly Gateway[] = [];
  #started: Promise<unknown> = Promise.resolve();

  private constructor(foundation: Foundation) {
    let requestStop!: () => void;
    const requested = new Promise<void>((resolve) => (requestStop = resolve));
    super(foundation, requestStop);
    this.#requestStop = requestStop;
    this.stopped = requested.then(() => this.#stop());
  }

  /** Wires the features and loads the worlds. The database is the server's to close from now on. */
  static async open(
    foundation: Foundation,
    clock: "real" | "manual" = "real",
  ): Promise<GameServer> {
    try {
      const server = new GameServer(foundation);
      await server.openWorlds(
        clock === "real" ? () => performance.now() : () => server.timeline.currentTick * TICK_MS,
      );
      return server;
    } catch (error) {
      await foundation.database.close();
      throw error;
    }
  }

  /** Enables the plugins, then lets players in. If it rejects, call `stop`. */
  start(gateways: readonly Gateway[], plugins: readonly PluginSource[] = []): Promise<void> {
    this.#gateways = gateways;
    const started = this.#start(plugins);
    this.#started = Promise.allSettled([started]);
    return started;
  }

  tick(): void {
    const began = performance.now();
    const { events, timeline } = this;
    this.scope.guard("the tick", () => {
      timeline.tick();
      if (events.hasHandlers(ServerTickEvent))
        events.call(new ServerTickEvent(timeline.currentTick));
      this.worlds.tick();
      this.commands.tick();
      this.network.tick();
      this.hud.tick();
      this.views.tick();
    });
    for (const gateway of this.#gateways) this.scope.guard("the tick", () => gateway.flush());
    this.monitor.ticks.record(performance.now() - began);
  }

  /** Stops the server, once, and resolves as `stopped` does. */
  stop(): Promise<boolean> {
    this.#requestStop();
    return this.stopped;
  }

  connect(request: LoginRequest, client: GatewayClient): Session {
    return this.#logins.connect(request, client);
  }

  async runConsoleCommand(sender: CommandSender, line: string): Promise<CommandResult | null> {
    const event = this.events.call(new ConsoleCommandEvent(sender, withoutSlash(line)));
    return event.cancelled ? null : this.commands.dispatch(sender, `/${event.line}`);
  }

  async #start(plugins: readonly PluginSource[]): Promise<void> {
    for (const gateway of this.#gateways) await gateway.prepare?.(this);
    this.networkId = await loadNetworkId(this.database, this.settings.storage.url);
    await this.network.connect();
    registerBuiltIns(this);
    protectSpawn(this);
    await this.plugins.startAll(plugins);
    this.events.call(new ServerLoadEvent());
    const missing = this.missingPlugins.join(", ");
    if (missing) this.logger.error(`Nobody is let in until these plugins are enabled: ${missing}.`);
    this.health.phase = "running";
    await this.network.announce(this.#gateways.find(({ playUrl }) => playUrl)?.playUrl ?? null);
    for (const gateway of this.#gateways) await gateway.start(this);
  }

  async #stop(): Promise<boolean> {
    await this.#started;
    const wasRunning = this.health.phase === "running";
    this.health.phase = "stopping";
    const steps: (() => unknown)[] = [
      () => this.worlds.imports.stop(),
      () => this.network.withdraw(),
      // A reload that is under way finishes first, so that every plugin sees the players quit.
      () => this.pause.whenLifted(),
      () => wasRunning && this.events.call(new ServerStopEvent()),
      () => withTimeLimit(this.#logins.endAll(), LOGINS_END_MS, "Ending the logins"),
      () => this.plugins.stopAll(),
      () => this.worlds.settle(),
      () => this.scope.dispose(),
      // Closing the database waits for these saves, and knows when to give up.
      () => void this.worlds.saveAll(),
      () => this.network.close(),
      () => this.database.close(),
      ...this.#gateways.map((gateway) => () => gateway.stop()),
    ];
    let clean = true;
    for (const step of steps) {
      try {
        await step();
      } catch (error) {
        clean = false;
        this.scope.report(error, "stopping");
      }
    }
    return clean;
  }
}

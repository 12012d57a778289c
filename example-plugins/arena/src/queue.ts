import {
  Color,
  EventHandler,
  injectable,
  PlayerQuitEvent,
  Scheduler,
  Server,
  type Player,
  type Task,
} from "pailkit";
import { SECOND } from "./match.js";
import { Matches } from "./matches.js";
import { Settings } from "./settings.js";

/** Those who wait for the next match. */
@injectable()
export class Queue {
  private readonly waiting = new Set<Player>();
  private clock: Task | null = null;

  constructor(
    private readonly server: Server,
    private readonly scheduler: Scheduler,
    private readonly settings: Settings,
    private readonly matches: Matches,
  ) {}

  has(player: Player): boolean {
    return this.waiting.has(player);
  }

  add(player: Player): void {
    this.waiting.add(player);
    if (this.clock) return;
    let left = this.settings.queueSeconds;
    this.clock = this.scheduler.runTimer(0, SECOND, () => this.count(left--));
  }

  remove(player: Player): boolean {
    const wasWaiting = this.waiting.delete(player);
    if (this.waiting.size === 0) {
      this.clock?.cancel();
      this.clock = null;
    }
    return wasWaiting;
  }

  @EventHandler()
  onQuit({ player }: PlayerQuitEvent): void {
    this.remove(player);
  }

  private async count(left: number): Promise<void> {
    const free = this.server.players.filter((player) => !this.matches.has(player));
    const places = Math.min(this.settings.maxPlayers, free.length);
    if (left > 0 && this.waiting.size < places) {
      const tip = `${Color.GOLD}Floor Rush starts in ${left} ${Color.GRAY}(${this.waiting.size}/${places})`;
      for (const player of this.waiting) player.sendTip(tip);
      return;
    }
    const players = [...this.waiting].slice(0, this.settings.maxPlayers);
    for (const player of players) this.remove(player);
    await this.matches.play(players);
  }
}

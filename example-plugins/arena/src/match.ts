import { Color, type Player, type Scheduler, type Text, type World } from "pailkit";
import { Floor, type Dye } from "./floor.js";
import type { Scores } from "./scores.js";
import type { MatchScreen } from "./screen.js";
import type { Settings } from "./settings.js";

export const SECOND = 20;
const BAR_STEP = 5;
const SHOVE_BLOCKS = 2;
const FLASH = { fadeIn: 0, stay: SECOND, fadeOut: 5 };

/**
 * One match, from its countdown to its result. It has nothing to undo: the world sets the game mode
 * and gives it back, and inventories are never touched.
 */
export class Match {
  private readonly floor: Floor;
  /** Those who are still in the game. The others in the world are watching. */
  private readonly runners = new Set<Player>();
  private hasStarted = false;

  constructor(
    private readonly world: World,
    private readonly scheduler: Scheduler,
    private readonly settings: Settings,
    private readonly scores: Scores,
    private readonly screen: MatchScreen,
  ) {
    this.floor = new Floor(world);
  }

  async play(players: readonly Player[]): Promise<void> {
    players.forEach((player, index) => {
      if (player.teleport(this.floor.startingPlace(index, players.length))) {
        player.closeMenu();
        player.closeForm();
        this.runners.add(player);
        this.screen.show(player);
      }
    });
    await this.countDown();

    // Alone, a player has to last every round. With rivals, it is enough to outlast them.
    const enough = this.runners.size > 1 ? 1 : 0;
    for (let round = 1; round <= this.settings.rounds && this.runners.size > enough; round++) {
      await this.playRound(round);
    }
    await this.finish();
  }

  /** The player has quit, or gone to another world. */
  forget(player: Player): void {
    this.screen.hide(player);
    if (this.runners.delete(player)) this.say(`${Color.GRAY}${player.name} left the match.`);
  }

  /** Pushes `target` away from `attacker`. False if they are not both running. */
  shove(attacker: Player, target: Player): boolean {
    if (!this.hasStarted || !this.runners.has(attacker) || !this.runners.has(target)) return false;
    const { x, z } = attacker.location.facing(target.location).with({ pitch: 0 }).direction;
    const to = target.location.add(x * SHOVE_BLOCKS, 0, z * SHOVE_BLOCKS);
    return this.world.contains(to) && target.teleport(to);
  }

  say(text: Text): void {
    for (const player of this.world.players) player.sendMessage(text);
  }

  private async countDown(): Promise<void> {
    if (this.runners.size > 1) this.say(`${Color.GOLD}Hit a rival to shove them.`);
    for (let left = 3; left > 0; left--) {
      this.tip("Get ready");
      this.flash(`${Color.GOLD}${left}`, "Run to the colour that is called");
      this.world.playSound("block.note_block.hat");
      await this.scheduler.wait(SECOND);
    }
    this.hasStarted = true;
  }

  private async playRound(round: number): Promise<void> {
    const { rounds, firstRoundSeconds, lastRoundSeconds } = this.settings;
    const eased = (first: number, last: number) =>
      first + ((last - first) * (round - 1)) / Math.max(1, rounds - 1);
    const label = `Round ${round} of ${rounds}`;

    const dye = this.floor.shuffle(Math.round(eased(5, 2)));
    this.tip(label);
    await this.scheduler.wait(SECOND);

    // Someone may have stepped off just as the floor came back. Catch them before the void does.
    for (const player of this.runners)
      if (this.floor.hasDropped(player)) this.eliminate(player, round);

    this.floor.call(dye);
    this.flash(dye.color + dye.name);
    this.world.playSound("block.note_block.pling");
    await this.runClock(label, dye, eased(firstRoundSeconds, lastRoundSeconds));

    this.floor.dropAllBut(dye);
    await this.scheduler.wait(1.5 * SECOND);
    for (const player of this.runners) {
      if (this.floor.holds(player)) this.scores.survived(player);
      else this.eliminate(player, round);
    }
  }

  private async runClock(label: string, dye: Dye, seconds: number): Promise<void> {
    const steps = Math.ceil((seconds * SECOND) / BAR_STEP);
    this.screen.clock.title = `${label}: ${dye.color}${dye.name}`;
    for (let left = steps; left > 0; left--) {
      this.screen.clock.progress = left / steps;
      const bar = "|".repeat(left);
      this.tip(`${label}: ${dye.color}${bar} ${dye.name} ${bar}`);
      await this.scheduler.wait(BAR_STEP);
    }
    this.screen.clock.progress = 0;
    this.tip(label);
  }

  private eliminate(player: Player, round: number): void {
    this.runners.delete(player);
    this.screen.runners.delete(player);
    this.world.showParticle("cloud", player, { count: 20, spread: 0.5 });
    this.say(`${Color.RED}${player.name} fell in round ${round}.`);
    player.gameMode = "spectator";
    player.teleport(this.world.spawnLocation.add(0, 2, 0));
    player.sendTitle(`${Color.RED}You fell!`, "", FLASH);
    if (this.runners.size > 1) {
      const click = { action: "run_command", value: "/arena leave" } as const;
      player.sendMessage(["Watch the rest, or ", { text: `${Color.AQUA}[leave]`, click }]);
    }
  }

  private async finish(): Promise<void> {
    const winners = [...this.runners];
    this.runners.clear();
    for (const winner of winners) {
      this.scores.won(winner);
      this.world.showFirework(winner.location.add(0, 3, 0), { colors: ["#ffaa00"], shape: "star" });
    }
    const names = winners.map(({ name }) => name).join(" and ");
    const result = names ? `${Color.GREEN}${names} won!` : `${Color.RED}The floor won!`;
    this.say(result);
    for (const player of this.world.players) player.sendTitle(result, "", { stay: 2 * SECOND });
    if (this.world.players.length > 0) await this.scheduler.wait(3 * SECOND);
  }

  private flash(title: string, subtitle = ""): void {
    for (const player of this.world.players) player.sendTitle(title, subtitle, FLASH);
  }

  private tip(text: string): void {
    for (const player of this.world.players) player.sendTip(text);
  }
}

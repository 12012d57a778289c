import {
  Color,
  Command,
  CommandError,
  CommandSender,
  EntityDamageByEntityEvent,
  EventHandler,
  injectable,
  ItemStack,
  Menus,
  Player,
  PlayerInteractEntityEvent,
  Server,
  type SpawnedEntity,
} from "pailkit";
import { Matches, MatchEndEvent } from "./matches.js";
import { Queue } from "./queue.js";
import { Scores } from "./scores.js";
import { Settings } from "./settings.js";

const TITLE = `${Color.LIGHT_PURPLE}Floor Rush`;
const BEST = `${Color.GOLD}Best runners`;
const PLAY = new ItemStack("lime_wool", 1, {
  name: `${Color.GREEN}Play`,
  lore: [`${Color.GRAY}Reach the colour before the floor drops.`, `${Color.GRAY}Earn coins.`],
});
const LEAVE = new ItemStack("barrier", 1, { name: `${Color.RED}Leave` });

/** The ways in and out: a host near the spawn, its menu, and `/arena`. */
@injectable()
export class Lobby {
  private readonly host: SpawnedEntity;
  private readonly board: SpawnedEntity;

  constructor(
    { defaultWorld: world }: Server,
    settings: Settings,
    private readonly menus: Menus,
    private readonly queue: Queue,
    private readonly matches: Matches,
    private readonly scores: Scores,
  ) {
    const stand = world.spawnLocation.add(settings.host).facing(world.spawnLocation);
    this.host = world.spawn("wandering_trader", stand, { name: TITLE });
    this.board = world.spawnText(BEST, world.spawnLocation.add(settings.leaderboard));
  }

  @Command("arena", { description: "Open the Floor Rush menu", permission: "arena.play" })
  async open(player: Player): Promise<void> {
    const menu = this.menus.create("hopper", { title: "Floor Rush" });
    const isIn = this.queue.has(player) || this.matches.has(player);
    menu.setButton(1, isIn ? LEAVE : PLAY, async () => {
      menu.close();
      await player.performCommand(isIn ? "arena leave" : "arena join");
    });
    const lore = await this.scores.leaderboard();
    menu.setButton(3, new ItemStack("gold_ingot", 1, { name: BEST, lore }));
    await menu.open(player);
  }

  @Command("arena join", { description: "Queue for Floor Rush", permission: "arena.play" })
  join(player: Player): void {
    if (this.matches.has(player)) throw new CommandError("You are in a match already.");
    this.queue.add(player);
    player.sendMessage(`${Color.GREEN}You are in the queue for Floor Rush.`);
  }

  @Command("arena leave", { description: "Leave the queue or the match" })
  leave(player: Player): void {
    if (this.queue.remove(player)) return player.sendMessage("You left the queue.");
    if (!this.matches.has(player)) throw new CommandError("You are not in a queue or a match.");
    if (!player.teleport(player.returnLocation)) throw new CommandError("You cannot leave now.");
  }

  @Command("arena top", { description: "Show the best runners" })
  async top(sender: CommandSender): Promise<void> {
    for (const line of [BEST, ...(await this.scores.leaderboard())]) sender.sendMessage(line);
  }

  @EventHandler()
  async onRightClick({ player, entity }: PlayerInteractEntityEvent): Promise<void> {
    if (entity === this.host) await player.performCommand("arena");
  }

  @EventHandler()
  async onLeftClick({ attacker, entity }: EntityDamageByEntityEvent): Promise<void> {
    if (entity === this.host && attacker instanceof Player) await attacker.performCommand("arena");
  }

  @EventHandler({ event: MatchEndEvent })
  async updateBoard(): Promise<void> {
    this.board.name = [BEST, ...(await this.scores.leaderboard())].join("\n");
  }
}

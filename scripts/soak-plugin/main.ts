import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Command, Forms, ItemStack, Menus, Player, ServerPlugin } from "pailkit";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc") as () => void;

class Visits {
  count = 0;
}

export default class Soak extends ServerPlugin {
  private readonly visits = this.playerData("visits", Visits);

  /** Touches each kind of state that a player can leave behind. The player quits with a form open. */
  @Command("play")
  async play(player: Player) {
    this.visits.of(player).count++;
    player.inventory.addItem(new ItemStack("dirt"));
    const menu = this.container.resolve(Menus).create("chest", { title: "Soak" });
    menu.setButton(0, new ItemStack("emerald"), () => {
      player.closeMenu();
      void this.container.resolve(Forms).modal(player, { title: "Soak", content: "Leaving?" });
    });
    await menu.open(player);
  }

  @Command("memory")
  async memory() {
    // The welcome example holds each player for 40 ticks, for its hint. That is no leak.
    await this.scheduler.wait(50);
    // Buffers are freed a turn after the collection that finds them.
    collect();
    await nextTurn();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    this.logger.info(
      `heap ${heapUsed} buffers ${arrayBuffers} players ${this.server.players.length}`,
    );
  }
}

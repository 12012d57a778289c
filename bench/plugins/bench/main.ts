import {
  command,
  PlayerJoinEvent,
  PlayerLoginEvent,
  PlayerMoveEvent,
  PlayerQuitEvent,
  ServerPlugin,
} from "pailkit";

const GROUP_SIZE = Number(process.env.GROUP_SIZE ?? Infinity);

export default class Bench extends ServerPlugin {
  override onEnable(): void {
    let moves = 0;
    this.on(PlayerMoveEvent, (event) => (event.to.y < 0 ? event.cancel() : moves++));
    this.on(PlayerLoginEvent, ({ player }) => {
      // As centerOf in support/layout.js.
      const group = Math.floor(Number(player.name.slice("Player".length)) / GROUP_SIZE);
      player.teleport({ x: 1024 * (1 + (group % 100)), y: 64, z: 1024 * Math.floor(group / 100) });
    });
    this.on(PlayerJoinEvent, (event) => (event.joinMessage = null));
    this.on(PlayerQuitEvent, (event) => (event.quitMessage = null));
    this.registerCommands(
      command("ping").executes(({ sender }) => sender.sendMessage("pong")),
      command("counts").executes(({ sender, server: { currentTick, players } }) =>
        sender.sendMessage(
          `Counts: ${JSON.stringify({ moves, tick: currentTick, players: players.length, now: performance.now() })}`,
        ),
      ),
    );
  }
}

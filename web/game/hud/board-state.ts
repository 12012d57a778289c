import { signal } from "@preact/signals";
import type { Client, ShownBossBar, ShownPlayerList } from "pailkit/client";

/** `client.hud` and the player's own body as signals, so that the page follows them. */
export class Boards {
  readonly sidebar = signal<Client["hud"]["sidebar"]>(null);
  readonly bossBars = signal<readonly ShownBossBar[]>([]);
  readonly tabText = signal<Client["hud"]["tabText"]>(null);
  readonly bars = signal({ level: 0, progress: 0, food: 20, absorption: 0 });
  readonly listOpen = signal(false);
  readonly list = signal<ShownPlayerList | null>(null);

  constructor(client: Client) {
    const { hud, world } = client;
    const follow = (names: Parameters<Client["on"]>[0][], update: () => unknown) => {
      for (const name of [...names, "welcome" as const]) client.on(name, update);
    };
    follow(["sidebar", "sidebar_remove"], () => (this.sidebar.value = hud.sidebar));
    follow(["tab_text"], () => (this.tabText.value = hud.tabText));
    follow(["boss_bar", "boss_bar_remove"], () => {
      this.bossBars.value = [...hud.bossBars.values()];
    });
    follow(["experience", "food", "attributes", "world"], () => {
      const { level, levelProgress: progress, food } = hud;
      this.bars.value = { level, progress, food, absorption: world.body.absorption };
    });
    client.on("player_list", (list) => (this.list.value = list));
  }
}

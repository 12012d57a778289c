import { Color, PlayerInteractEntityEvent, ServerPlugin } from "pailkit";
import { Shop } from "./shop.js";

export default class ShopPlugin extends ServerPlugin {
  override onEnable(): void {
    this.saveDefaultConfig();
    const shop = this.container.resolve(Shop);
    this.registerCommands(shop);

    const world = this.server.defaultWorld;
    const offset = this.config.get("shopkeeper", { x: 3, y: 0, z: 3 });
    const stand = world.spawnLocation.add(offset).facing(world.spawnLocation);
    const shopkeeper = world.spawn("villager", stand, { name: `${Color.GOLD}Shopkeeper` });
    this.on(PlayerInteractEntityEvent, async ({ player, entity }) => {
      if (entity === shopkeeper && player.hasPermission("shop.use")) await shop.open(player);
    });
  }
}

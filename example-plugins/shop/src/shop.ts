import { Economy } from "@plugins/Economy";
import {
  Color,
  Command,
  Config,
  injectable,
  ItemStack,
  Menus,
  Player,
  type MenuClick,
  type PagedMenu,
} from "pailkit";
import { Checkout } from "./checkout.js";
import { coins, readOffers, type Offer } from "./offers.js";

const MIDDLE_COLUMN = 4;

/** The shelves: every offer in a paged menu, above the viewer's balance. */
@injectable()
export class Shop {
  private readonly shelves: PagedMenu<Offer>;

  constructor(
    menus: Menus,
    config: Config,
    private readonly economy: Economy,
    private readonly checkout: Checkout,
  ) {
    this.shelves = menus.paged({
      title: "Shop",
      entries: readOffers(config),
      icon: (offer, player) => this.priceTag(offer, player),
      onClick: (offer, click) => this.pick(offer, click),
    });
    this.shelves.setButton(MIDDLE_COLUMN, (player) => {
      const name = `${Color.GOLD}You have ${coins(economy.balance(player))}`;
      return new ItemStack("gold_nugget", 1, { name });
    });
  }

  @Command("shop", { description: "Open the shop", permission: "shop.use" })
  async open(player: Player): Promise<void> {
    await this.shelves.open(player);
  }

  private priceTag({ goods, price }: Offer, player: Player): ItemStack {
    const color = price <= this.economy.balance(player) ? Color.GOLD : Color.RED;
    return goods.withLore([
      color + coins(price),
      `${Color.GRAY}Click to buy`,
      `${Color.GRAY}Right-click to order more, or a name tag`,
    ]);
  }

  private async pick(offer: Offer, { player, action }: MenuClick): Promise<void> {
    const answered = await (action === "right"
      ? this.checkout.order(player, offer)
      : this.checkout.sell(player, offer));
    if (answered) await this.shelves.open(player, { page: this.shelves.pageOf(player) });
  }
}

import { Economy } from "@plugins/Economy";
import { MaxLength } from "class-validator";
import {
  Color,
  Forms,
  injectable,
  Input,
  InventoryTransaction,
  Slider,
  type Player,
} from "pailkit";
import { coins, describe, type Offer } from "./offers.js";

class Order {
  @Slider("Bundles", { min: 1, max: 8 })
  bundles = 1;

  @Input("Name tag", { placeholder: "Leave it empty for the usual name" })
  @MaxLength(24, { message: "A name tag holds at most 24 characters." })
  name = "";
}

/** Sells one offer. Each method gives false if the player walked away instead of answering. */
@injectable()
export class Checkout {
  constructor(
    private readonly forms: Forms,
    private readonly economy: Economy,
  ) {}

  /** Asks how many bundles, and under what name, before selling them. */
  async order(player: Player, offer: Offer): Promise<boolean> {
    const title = describe(offer);
    const order = await this.forms.custom(player, { title, fields: Order, submit: "Continue" });
    if (!order) return false;
    const { goods, price } = offer;
    return this.sell(player, {
      goods: goods.withAmount(goods.amount * order.bundles).withName(order.name.trim() || null),
      price: price * order.bundles,
    });
  }

  async sell(player: Player, offer: Offer): Promise<boolean> {
    const confirmed = await this.forms.modal(player, {
      title: "Confirm your purchase",
      content: `Buy ${describe(offer)}?\nYou have ${coins(this.economy.balance(player))}.`,
      yes: "Buy",
      no: "Cancel",
    });
    if (confirmed === null || !player.online) return false;
    if (confirmed) player.sendMessage(this.exchange(player, offer));
    return true;
  }

  /** Nothing here awaits, so the coins and the items are saved together or not at all. */
  private exchange(player: Player, offer: Offer): string {
    const delivery = new InventoryTransaction().add(player.inventory, offer.goods);
    if (!delivery.canCommit()) return `${Color.RED}Your inventory has no room for that.`;
    if (!this.economy.withdraw(player, offer.price)) {
      const missing = offer.price - this.economy.balance(player);
      return `${Color.RED}You cannot afford that: you are ${coins(missing)} short.`;
    }
    delivery.commit();
    return `${Color.GREEN}Bought ${describe(offer)}.`;
  }
}

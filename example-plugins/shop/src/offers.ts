import { ItemStack, type Config } from "pailkit";

/** A bundle of items, and what it costs. */
export interface Offer {
  readonly goods: ItemStack;
  readonly price: number;
}

interface OfferEntry {
  readonly item: string;
  readonly amount?: number;
  readonly price: number;
}

/** Throws for a mistake in `config.yml`, naming the offer. */
export function readOffers(config: Config): Offer[] {
  return config.get<OfferEntry[]>("offers", []).map((entry, index) => {
    try {
      const { item, amount, price } = entry;
      if (!Number.isSafeInteger(price) || price < 0) {
        throw new RangeError(`A price is a whole number from 0 up, not ${price}.`);
      }
      return { goods: new ItemStack(item, amount), price };
    } catch (error) {
      throw new Error(`Offer ${index + 1} in config.yml: ${(error as Error).message}`);
    }
  });
}

export function describe({ goods, price }: Offer): string {
  return `${goods.amount} x ${goods.displayName} for ${coins(price)}`;
}

export function coins(amount: number): string {
  return `${amount} ${amount === 1 ? "coin" : "coins"}`;
}

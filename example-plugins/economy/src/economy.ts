import type { Player, PlayerData, PlayerRef, Ranked } from "pailkit";

export class Wallet {
  coins = 100;
}

/**
 * Players' coins. The methods for online players are synchronous, so whatever the caller changes
 * next (an inventory, say) is saved together with the coins.
 */
export class Economy {
  constructor(private readonly wallets: PlayerData<Wallet>) {}

  balance(player: Player): number {
    return this.wallets.of(player).coins;
  }

  deposit(player: Player, amount: number): void {
    add(this.wallets.of(player), checked(amount));
  }

  /** Takes the whole amount, or nothing and returns false. */
  withdraw(player: Player, amount: number): boolean {
    return add(this.wallets.of(player), -checked(amount));
  }

  /** Anybody's balance, online or not. Null if there is no such player. */
  async lookUp(player: PlayerRef): Promise<number | null> {
    return (await this.wallets.get(player))?.coins ?? null;
  }

  /** Moves coins between any two players. False if `from` has too few. */
  pay(from: PlayerRef, to: PlayerRef, amount: number): Promise<boolean> {
    return this.wallets.edit(
      [from, to],
      (payer, payee) => add(payer, -checked(amount)) && add(payee, amount),
    );
  }

  /** Gives coins to anybody, or takes them if `change` is negative. False if they have too few. */
  adjust(player: PlayerRef, change: number): Promise<boolean> {
    return this.wallets.edit(player, (wallet) =>
      add(wallet, Math.sign(change) * checked(Math.abs(change))),
    );
  }

  richest(limit: number): Promise<Ranked<Wallet>[]> {
    return this.wallets.top("coins", limit);
  }
}

function add(wallet: Wallet, change: number): boolean {
  const coins = wallet.coins + change;
  if (change < 0 && coins < 0) return false;
  if (!Number.isSafeInteger(coins)) throw new RangeError("A wallet cannot hold that many coins.");
  wallet.coins = coins;
  return true;
}

function checked(amount: number): number {
  if (Number.isSafeInteger(amount) && amount >= 0) return amount;
  throw new RangeError(`An amount of coins is a whole number from 0 up, not ${amount}.`);
}

import type { Inventory, InventoryWatcher } from "../api/inventory/inventory.js";
import type { PlayerInventory } from "../api/inventory/player-inventory.js";

/** Whose stack lies in each slot of a menu that returns its items. Owners are saved with their share. */
export class Deposits implements InventoryWatcher {
  readonly #owners = new Map<number, PlayerInventory>();

  constructor(private readonly inventory: Inventory) {
    inventory.watch(this);
  }

  canTake(slot: number, player: PlayerInventory): boolean {
    return (this.#owners.get(slot) ?? player) === player;
  }

  /** Adding to the plugin's own stack would leave a slot with two owners. */
  canPut(slot: number, player: PlayerInventory): boolean {
    return this.#owners.get(slot) === player || this.inventory.getItem(slot) === null;
  }

  /** Call it after `player` has filled an empty slot. */
  claim(slot: number, player: PlayerInventory): void {
    this.#owners.set(slot, player);
    this.inventoryChanged();
  }

  returnSlot(slot: number): void {
    const owner = this.#owners.get(slot);
    const stack = this.inventory.getItem(slot);
    if (!owner || !stack) return;
    this.inventory.clear(slot);
    owner.give(stack);
  }

  returnTo(player: PlayerInventory): void {
    for (const slot of this.#slotsOf(player)) this.returnSlot(slot);
  }

  inventoryChanged(): void {
    const owners = new Set(this.#owners.values());
    for (const slot of this.#owners.keys()) {
      if (this.inventory.getItem(slot) === null) this.#owners.delete(slot);
    }
    for (const owner of owners) {
      const share = this.#slotsOf(owner).map((slot) => this.inventory.getItem(slot)!);
      owner.lend(this, share);
    }
  }

  #slotsOf(player: PlayerInventory): number[] {
    return [...this.#owners].filter(([, owner]) => owner === player).map(([slot]) => slot);
  }
}

import { Inventory, type InventoryWatcher } from "../api/inventory/inventory.js";
import type { Menu } from "../api/inventory/menu.js";
import type { Player } from "../api/player.js";
import type { Block } from "../minecraft/blocks/block.js";
import { beside, turned, type Side } from "../minecraft/blocks/faces.js";
import type { ItemStack } from "../minecraft/items/item-stack.js";
import type { Position } from "../protocol/world.js";
import type { WorldContext } from "./context.js";
import type { LiveWorld } from "./live-world.js";

const SLOTS = 27;
/** As in the game, a window closes when its viewer is this far from the block. */
const MAX_DISTANCE = 10;

/** Whether a block opens under the rule `containers`. */
export function opensAsContainer({ type }: Block): boolean {
  return type === "barrel" || (/(^|_)chest$/.test(type) && type !== "ender_chest");
}

/** The blocks whose items a window shows: one, or the two halves of a large chest in their order. */
function halvesOf(world: LiveWorld, at: Position): Position[] {
  const block = world.getBlock(at);
  const { type: half, facing } = block.states;
  if (half !== "left" && half !== "right") return [at];
  const other = beside(at, turned(facing as Side, half === "left" ? 1 : 3));
  const { type, states } = world.getBlock(other);
  const isMate =
    type === block.type &&
    states.facing === facing &&
    states.type === (half === "left" ? "right" : "left") &&
    world.contains(other);
  return !isMate ? [at] : half === "right" ? [at, other] : [other, at];
}

function keyOf(halves: readonly Position[]): string {
  return halves.map(({ x, y, z }) => `${x} ${y} ${z}`).join();
}

/**
 * A chest that someone has open. Each change of a slot goes into the block's data at once, so the
 * next snapshot holds both the chest and the player, or neither.
 */
class OpenContainer implements InventoryWatcher {
  readonly inventory: Inventory;
  readonly menu: Menu;
  readonly #type: string;
  #isCopying = false;

  constructor(
    context: WorldContext,
    private readonly world: LiveWorld,
    readonly halves: readonly Position[],
  ) {
    const isLarge = halves.length > 1;
    this.#type = world.getBlock(halves[0]!).type;
    this.inventory = new Inventory(SLOTS * halves.length);
    this.inventory.inBlock = true;
    const title = this.#type === "barrel" ? "Barrel" : isLarge ? "Large Chest" : "Chest";
    this.menu = context.host.menus
      .create(isLarge ? "double_chest" : "chest", { title, inventory: this.inventory })
      // A window outlasts a teleport until the next tick, and must not reach into another world.
      .setListener((tx) => (this.mayView(tx.player) ? tx.continue() : tx.discard()));
    this.followBlocks();
    this.inventory.watch(this);
  }

  inventoryChanged(): void {
    if (this.#isCopying) return;
    const slots = this.inventory.getContents();
    this.#copying(() => {
      for (const at of this.halves) this.world.setBlockData(at, { items: slots.splice(0, SLOTS) });
    });
  }

  /** Takes over what a plugin did to the blocks. It runs no plugin code. */
  followBlocks(): void {
    if (this.#isCopying || this.inventory.abandoned) return;
    const { world, halves } = this;
    const isThere =
      world.loaded &&
      world.rules.containers &&
      world.getBlock(halves[0]!).type === this.#type &&
      keyOf(halvesOf(world, halves[0]!)) === keyOf(halves);
    if (!isThere) return this.detach();
    const empty = new Array<ItemStack | null>(SLOTS).fill(null);
    const slots = halves.flatMap((at) => world.getBlockData(at)?.items ?? empty);
    this.#copying(() => this.inventory.setContents(slots));
  }

  /** Leaves the items to the blocks. From now on no click takes or puts anything. */
  detach(): void {
    this.inventory.unwatch(this);
    this.inventory.abandoned = true;
    this.inventory.clear();
  }

  mayView({ location, world, gameMode }: Player): boolean {
    if (this.inventory.abandoned || world !== this.world || gameMode === "spectator") return false;
    const { x, y, z } = this.halves[0]!;
    return location.distanceTo({ x: x + 0.5, y, z: z + 0.5 }) <= MAX_DISTANCE;
  }

  #copying(copy: () => void): void {
    this.#isCopying = true;
    try {
      copy();
    } finally {
      this.#isCopying = false;
    }
  }
}

/** The chests and barrels of one world that are open. All who open one share its menu. */
export class Containers {
  readonly #open = new Set<OpenContainer>();

  constructor(
    private readonly context: WorldContext,
    private readonly world: LiveWorld,
  ) {}

  open(player: Player, at: Position): void {
    const halves = halvesOf(this.world, at);
    let container = [...this.#open].find((each) => {
      return !each.inventory.abandoned && keyOf(each.halves) === keyOf(halves);
    });
    if (!container)
      this.#open.add((container = new OpenContainer(this.context, this.world, halves)));
    void container.menu.open(player);
  }

  /** Call it after every change of a block or of the rules. */
  readonly followBlocks = (): void => {
    if (this.#open.size > 0) for (const container of this.#open) container.followBlocks();
  };

  /** Closes the windows of those who have left, and of blocks that are gone. */
  tick(): void {
    for (const container of this.#open) {
      const { menu } = container;
      for (const viewer of menu.viewers) if (!container.mayView(viewer)) menu.close(viewer);
      if (menu.viewers.length > 0) continue;
      container.detach();
      this.#open.delete(container);
    }
  }
}

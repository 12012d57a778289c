import { Forms, ItemStack, Menus, type Inventory, type ItemMeta, type ServerPlugin } from "pailkit";
import type { TestPlayer, TestServer, TestServerOptions } from "pailkit/testing";
import { startServer } from "../support/server.js";

export interface Setup {
  readonly server: TestServer;
  readonly plugin: ServerPlugin;
  readonly menus: Menus;
  readonly forms: Forms;
  readonly robin: TestPlayer;
}

/** A server with the plugin `Bank` and the player Robin, which stops with the test. */
export async function setUp(options: TestServerOptions = {}): Promise<Setup> {
  const server = await startServer(options);
  const plugin = await server.addPlugin({ name: "Bank" });
  const menus = plugin.container.resolve<Menus>(Menus as never);
  const forms = plugin.container.resolve<Forms>(Forms as never);
  return { server, plugin, menus, forms, robin: await server.join("Robin") };
}

/** A stack from `"5 dirt"`. */
export function stack(text: string, meta?: ItemMeta): ItemStack {
  const [amount, type] = text.split(" ");
  return new ItemStack(type!, Number(amount), meta);
}

export function written(item: { type: string; amount: number } | null): string | null {
  return item && `${item.amount} ${item.type}`;
}

export function fill(inventory: Inventory, slots: Record<number, string>): void {
  for (const [slot, text] of Object.entries(slots)) inventory.setItem(Number(slot), stack(text));
}

export function fillUp(inventory: Inventory): void {
  inventory.setContents(inventory.getContents().map((held) => held ?? stack("64 stone")));
}

/** The slots that are not empty, as `fill` takes them. */
export function slotsOf(
  source: Inventory | readonly ({ type: string; amount: number } | null)[],
): Record<number, string> {
  const items = "getContents" in source ? source.getContents() : source;
  return Object.fromEntries(items.flatMap((item, slot) => (item ? [[slot, written(item)!]] : [])));
}

/** Resolves once changes have reached the clients. */
export function settled(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

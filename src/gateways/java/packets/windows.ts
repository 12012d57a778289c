// The packets of windows and dialogs. A stack is given as `writeStack` wrote it for the version.
import { packet, type ClientboundPacket, type Fields } from "../codec/codec.js";
import type { NbtFields } from "../codec/nbt.js";
import type { PacketWriter } from "../codec/writer.js";

export const EMPTY_SLOT: Buffer = Buffer.of(0);

const INLINE_DIALOG = 0;

/** One of a stack's components, by the game's name for it. */
export type StackComponent = readonly [type: string, write: Fields];

export function writeStack(
  out: PacketWriter,
  type: string,
  amount: number,
  components: readonly StackComponent[],
): void {
  writeComponents(out.varInt(amount).id("item", type), components);
}

export function writeComponents(out: PacketWriter, components: readonly StackComponent[]): void {
  out.varInt(components.length).varInt(0); // none is removed
  for (const [name, write] of components) write(out.id("data_component_type", name));
}

export function openScreen(window: number, menu: string, title: string): ClientboundPacket {
  return packet("open_screen", (out) => out.varInt(window).id("menu", menu).text(title));
}

export function closeScreen(window: number): ClientboundPacket {
  return packet("container_close", (out) => out.varInt(window));
}

export function setContents(
  window: number,
  stateId: number,
  slots: readonly Buffer[],
  cursor: Buffer,
): ClientboundPacket {
  return packet("container_set_content", (out) => {
    out.varInt(window).varInt(stateId);
    out.list(slots, (stack) => out.raw(stack)).raw(cursor);
  });
}

export function setSlot(
  window: number,
  stateId: number,
  slot: number,
  stack: Buffer,
): ClientboundPacket {
  return packet("container_set_slot", (out) =>
    out.varInt(window).varInt(stateId).i16(slot).raw(stack),
  );
}

export function setCursor(stack: Buffer): ClientboundPacket {
  return packet("set_cursor_item", (out) => out.raw(stack));
}

export function setHeldSlot(slot: number): ClientboundPacket {
  return packet("set_held_slot", (out) => out.varInt(slot));
}

export function showDialog(dialog: NbtFields): ClientboundPacket {
  return packet("show_dialog", (out) => out.varInt(INLINE_DIALOG).nbt(dialog));
}

export function clearDialog(): ClientboundPacket {
  return packet("clear_dialog");
}

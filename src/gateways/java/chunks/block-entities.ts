import { BLANK_SIGN, partOf } from "../../../minecraft/blocks/block-data.js";
import type { DyeColor, ShownBlockData } from "../../../protocol/block-data.js";
import type { BlockChange } from "../../../world/messages.js";
import type { ClientboundPacket } from "../codec/codec.js";
import type { NbtFields } from "../codec/nbt.js";
import { component } from "../codec/text.js";
import { blockEntityData } from "../packets/world.js";
import { traitsOf } from "./blocks.js";

/** A block's data as the game's block entity. Without data it is blank, which clears an old one. */
export function blockEntityTags({
  block,
  data,
}: Omit<BlockChange, "x" | "y" | "z">): NbtFields | null {
  const { sign = BLANK_SIGN, skin, banner = [] }: ShownBlockData = data ?? {};
  switch (partOf(block)) {
    case "sign":
      return {
        front_text: sideTags(sign.front, sign.frontColor, sign.frontGlows),
        back_text: sideTags(sign.back, sign.backColor, sign.backGlows),
        is_waxed: sign.waxed ?? false,
      };
    case "banner":
      return {
        patterns: banner.map(({ pattern, color }) => ({ pattern: `minecraft:${pattern}`, color })),
      };
    case "skin": {
      const property = skin && {
        name: "textures",
        value: skin.textures,
        signature: skin.signature,
      };
      return { profile: property && { properties: [property] } };
    }
    default:
      return null;
  }
}

/** The packet that gives a block its data, or none if it is of a kind that shows none. */
export function blockDataPackets(change: BlockChange): ClientboundPacket[] {
  const tags = blockEntityTags(change);
  return tags ? [blockEntityData(change, traitsOf(change.block).blockEntity!, tags)] : [];
}

function sideTags(lines: readonly string[], color: DyeColor = "black", glows = false): NbtFields {
  // A list holds one kind of tag, so one styled line makes compounds of all four.
  const isStyled = lines.some((line) => line.includes("§"));
  return {
    messages: isStyled ? lines.map((line) => component(line)) : lines,
    color,
    has_glowing_text: glows,
  };
}

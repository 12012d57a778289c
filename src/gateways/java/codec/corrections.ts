// Everything in which the gateway departs from minecraft-protocol and minecraft-data's schema.
import { ProtocolError } from "../errors.js";
import { readVarInt, varIntSize, writeVarInt } from "./bytes.js";
import { javaStringSize, readJavaString, writeJavaString } from "./nbt.js";

/** A type in ProtoDef's notation. */
export type ProtoDefType = string | readonly [kind: string, options: unknown];
export type Schemas = Record<string, ProtoDefType>;

const container = (fields: Schemas): ProtoDefType => [
  "container",
  Object.entries(fields).map(([name, type]) => ({ name, type })),
];

/** A length that the rest of the packet could hold. The library believes even a negative one. */
function readLength(buffer: Buffer, offset: number): { value: number; size: number } {
  const length = readVarInt(buffer, offset);
  if (length.value < 0 || length.value > buffer.length - offset - length.size) {
    throw new ProtocolError("a length runs past the packet's end");
  }
  return length;
}

/** Types in code, in the form that ProtoDef's compiler takes. */
export const NATIVE_TYPES = {
  Read: { javaString: ["native", readJavaString], checkedLength: ["native", readLength] },
  Write: { javaString: ["native", writeJavaString], checkedLength: ["native", writeVarInt] },
  SizeOf: { javaString: ["native", javaStringSize], checkedLength: ["native", varIntSize] },
};

/** Puts `checkedLength` wherever a client states a length. */
export function checkLengths(types: Schemas): Schemas {
  return JSON.parse(JSON.stringify(types), (key, value: unknown) =>
    key === "countType" && value === "varint" ? "checkedLength" : value,
  ) as Schemas;
}

/** Mends the types of one phase and direction, the shared ones included. */
export function correctTypes(types: Schemas): Schemas {
  return {
    ...types,
    // The library writes NBT strings as UTF-8, in which the game cannot read an emoji.
    shortString: "javaString",
    // It leaves out the length before a dialog's answer.
    packet_common_custom_click_action: container({ id: "string", payload: "ByteArray" }),
    // It skips the zero that marks a dialog as inline, leaving whatever was in that memory.
    packet_show_dialog: container({ registryId: "varint", dialog: "anonymousNbt" }),
    // It has the bits of these two actions the wrong way round.
    ...edit(types, "packet_player_info", [
      '"update_hat","update_list_order"',
      '"update_list_order","update_hat"',
    ]),
    // It does not know what a Velocity proxy forwards.
    velocity_player: container({ version: "varint", address: "string", profile: "GameProfile" }),
    // It copies light a byte at a time.
    ...edit(types, "packet_map_chunk", [
      '["array",{"countType":"varint","type":"u8"}]',
      '"ByteArray"',
    ]),
  };
}

/** One type with a piece of its JSON replaced, or nothing if this phase has no such type. */
function edit(types: Schemas, name: string, [from, to]: [string, string]): Schemas {
  const type = types[name];
  return type
    ? { [name]: JSON.parse(JSON.stringify(type).replaceAll(from, to)) as ProtoDefType }
    : {};
}

import { ProtocolError } from "../errors.js";
import type { ALL_CHANGES } from "../versions/all.js";
import type { ProtocolState } from "../versions/changes.js";
import type { BASE_PACKETS } from "../versions/v26-1.js";
import type { JavaVersion } from "../versions/version.js";
import { READERS, type InboundName, type ServerboundPacket } from "./inbound.js";
import { PacketReader } from "./reader.js";
import { PacketWriter } from "./writer.js";

type Split<Text, By extends string, Found = never> = Text extends `${infer First}${By}${infer Rest}`
  ? Split<Rest, By, Found | First>
  : Found | Text;
type Words<Text> = Exclude<Split<Split<Text, "\n">, " ">, "">;
type Clientbound<Lists> = Lists extends object
  ? Lists[keyof Lists & `${string}/clientbound`]
  : never;
type Added<Change> = Change extends { after: infer Runs } ? Runs[keyof Runs] : never;
type LaterLists = Extract<(typeof ALL_CHANGES)[number], { lists: object }>["lists"];

/** The game's name for a packet that a server sends, in any version. */
export type ClientboundName = Words<
  Clientbound<typeof BASE_PACKETS> | Added<Clientbound<LaterLists>>
>;

/** Writes some fields. Where versions differ, it asks `out.version`. */
export type Fields = (out: PacketWriter) => unknown;

/** A packet for a client. It has no version until it is encoded. */
export interface ClientboundPacket {
  readonly name: ClientboundName;
  readonly write: Fields;
}

export function packet(name: ClientboundName, write: Fields = () => {}): ClientboundPacket {
  return { name, write };
}

/** Fields by themselves, to be kept and put in many packets of that version. */
export function encodeFields(version: JavaVersion, write: Fields): Buffer {
  const out = new PacketWriter(version);
  write(out);
  return out.finish();
}

/** A packet's id and fields, without a frame. */
export function encode(
  version: JavaVersion,
  state: ProtocolState,
  { name, write }: ClientboundPacket,
): Buffer {
  const out = new PacketWriter(version);
  write(out.id(LISTS[state].clientbound, name));
  return out.finish();
}

export function decode(
  version: JavaVersion,
  state: ProtocolState,
  body: Buffer,
): ServerboundPacket {
  const reader = new PacketReader(body, version);
  const id = reader.varInt();
  const name = version.names(LISTS[state].serverbound)[id];
  if (!name) throw new ProtocolError(`there is no packet ${id} in the ${state} phase`);
  return { name, read: () => readWhole<unknown>(name, reader, READERS[name as InboundName]) };
}

/** Reads something that must fill what is left of `reader`. */
export function readWhole<T>(
  name: string,
  reader: PacketReader,
  read: (reader: PacketReader) => T,
): T {
  let value;
  try {
    value = read(reader);
  } catch (cause) {
    if (!(cause instanceof ProtocolError)) throw cause;
    throw new ProtocolError(`${name} is malformed: ${cause.message}`, { cause });
  }
  if (reader.remaining > 0) throw new ProtocolError(`${name} has the wrong length`);
  return value;
}

// Joining these names for each packet would cost more than writing a move.
const listsOf = <State extends ProtocolState>(state: State) =>
  ({ clientbound: `${state}/clientbound`, serverbound: `${state}/serverbound` }) as const;
const LISTS = {
  handshake: listsOf("handshake"),
  status: listsOf("status"),
  login: listsOf("login"),
  configuration: listsOf("configuration"),
  play: listsOf("play"),
};

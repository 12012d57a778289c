import { ProtocolError } from "../errors.js";
import type { Packages } from "../packages.js";
import { readVarInt, varIntSize, writeVarInt } from "./bytes.js";
import { checkLengths, correctTypes, NATIVE_TYPES, type Schemas } from "./corrections.js";
import type { Packet } from "./inbound.js";

const PHASES = ["handshaking", "status", "login", "configuration", "play"] as const;
export type ProtocolState = (typeof PHASES)[number];

type Direction = "toClient" | "toServer";
type Protocol = { types: Schemas } & Record<ProtocolState, Record<Direction, { types: Schemas }>>;

/** The schema's `packet` type: a table of ids, then a table of the types of their fields. */
type PacketSchema = [
  string,
  [
    { type: [string, { mappings: Record<string, string> }] },
    { type: [string, { fields: Record<string, string> }] },
  ],
];

interface Compiled {
  read(buffer: Buffer, offset: number, type: string): { value: unknown; size: number };
  write(value: unknown, buffer: Buffer, offset: number, type: string): number;
  sizeOf(value: unknown, type: string): number;
}

interface Compiler {
  addTypes(types: unknown): void;
  addTypesToCompile(types: Schemas): void;
  compileProtoDefSync(): Compiled;
}

interface PacketType {
  readonly id: number;
  readonly name: string;
  readonly type: string;
}

/** The packets of one phase in one direction. */
interface Side {
  readonly compiled: Compiled;
  readonly byId: ReadonlyMap<number, PacketType>;
  readonly byName: ReadonlyMap<string, PacketType>;
}

/** Turns packets into bytes and back with the library's types, corrected. It keeps no state. */
export class Codec {
  readonly #sides = {} as Record<ProtocolState, Record<Direction, Side>>;

  constructor(packages: Packages) {
    const protocol = packages.table<Protocol>("protocol");
    for (const phase of PHASES) {
      const typesOf = (direction: Direction): Schemas =>
        correctTypes({ ...protocol.types, ...protocol[phase][direction].types });
      this.#sides[phase] = {
        toClient: compile(packages, typesOf("toClient")),
        toServer: compile(packages, checkLengths(typesOf("toServer"))),
      };
    }
  }

  /** A packet's id and fields, without a frame. */
  encode(phase: ProtocolState, name: string, fields: object): Buffer {
    const { compiled, byName } = this.#sides[phase].toClient;
    const packet = byName.get(name);
    if (!packet) throw new Error(`There is no ${name} packet in the ${phase} phase.`);
    const start = varIntSize(packet.id);
    const body = Buffer.allocUnsafe(start + compiled.sizeOf(fields, packet.type));
    writeVarInt(packet.id, body, 0);
    compiled.write(fields, body, start, packet.type);
    return body;
  }

  decode(phase: ProtocolState, body: Buffer): Packet {
    const { value: id, size } = readVarInt(body, 0);
    const packet = this.#sides[phase].toServer.byId.get(id);
    if (!packet) throw new ProtocolError(`there is no packet ${id} in the ${phase} phase`);
    return { name: packet.name, read: () => this.read(phase, packet.type, body.subarray(size)) };
  }

  /** Reads one of the schema's types, which must fill `bytes`. */
  read<T>(phase: ProtocolState, type: string, bytes: Buffer): T {
    let result;
    try {
      result = this.#sides[phase].toServer.compiled.read(bytes, 0, type);
    } catch (cause) {
      throw new ProtocolError(`${type} is malformed`, { cause });
    }
    if (result.size !== bytes.length) throw new ProtocolError(`${type} has the wrong length`);
    return result.value as T;
  }
}

// The library's own `createSerializer` would merge corrections into a table that the whole process
// shares, so the compiler is fed here.
function compile(packages: Packages, types: Schemas): Side {
  const { Compiler } = packages.library<{ Compiler: { ProtoDefCompiler: new () => Compiler } }>(
    "protodef",
  );
  const nbt = packages.library<{ addTypesToCompiler(kind: "big", compiler: Compiler): void }>(
    "prismarine-nbt",
  );
  const [, [ids, bodies]] = types.packet as unknown as PacketSchema;
  const packets = Object.entries(ids.type[1].mappings).map(([id, name]) => ({
    id: Number(id),
    name,
    type: bodies.type[1].fields[name]!,
  }));
  const compiler = new Compiler.ProtoDefCompiler();
  compiler.addTypes(packages.library("./datatypes/compiler-minecraft"));
  compiler.addTypes(NATIVE_TYPES);
  const roots = [...packets.map(({ type }) => type), "shortString", "velocity_player"];
  compiler.addTypesToCompile(reachable(types, roots));
  nbt.addTypesToCompiler("big", compiler);
  return {
    compiled: compiler.compileProtoDefSync(),
    byId: new Map(packets.map((packet) => [packet.id, packet])),
    byName: new Map(packets.map((packet) => [packet.name, packet])),
  };
}

/** The types that `roots` use. Most phases need few of the shared ones, which are slow to compile. */
function reachable(types: Schemas, roots: readonly string[]): Schemas {
  const found: Schemas = {};
  const visit = (value: unknown): void => {
    if (typeof value === "object" && value !== null) Object.values(value).forEach(visit);
    if (typeof value !== "string" || !Object.hasOwn(types, value) || value in found) return;
    visit((found[value] = types[value]!));
  };
  roots.forEach(visit);
  return found;
}

// Writes what the Java gateway takes from minecraft-data: the numbered lists of the oldest game
// version, and the registries that a server of that version sends.
import { deflateSync } from "node:zlib";
import nbt from "prismarine-nbt";
import { base, effects, table, writeGenerated } from "./game-data.js";

const plain = (id) => id.replace("minecraft:", "");
const names = (rows) => rows.map(({ name }) => name);
const mapped = ([, { mappings }]) => Object.values(mappings).map(plain);
const field = ([, fields], name) => fields.find((entry) => entry.name === name).type;
const { types } = base.protocol;
const registries = Object.values(base.loginPacket.dimensionCodec);

const lists = {
  attribute: base.attributesArray.map(({ resource }) => plain(resource)),
  block: names(base.blocksArray),
  command_argument_type: mapped(
    field(field(types.command_node, "extraNodeData")[1].fields[2], "parser"),
  ),
  data_component_type: mapped(types.SlotComponentType),
  entity_data_type: mapped(field(types.entityMetadataEntry, "type")),
  entity_type: names(base.entitiesArray),
  item: names(base.itemsArray),
  mob_effect: effects,
  particle_type: names(base.particlesArray),
};

const record = (name, comment, entries) => {
  const rows = entries.map(([key, list]) => `  "${key}": "${list.join(" ")}",\n`);
  return `/** ${comment} */\nexport const ${name} = {\n${rows.join("")}};\n`;
};

const keys = [...new Set(base.entitiesArray.flatMap(({ metadataKeys }) => metadataKeys))];
const data = registries.flatMap(({ entries }) =>
  entries.flatMap(({ value }) => {
    const bytes = nbt.protos.big.createPacketBuffer("anonymousNbt", value);
    return [Buffer.of(bytes.length >> 8, bytes.length & 0xff), bytes];
  }),
);

writeGenerated(
  "gateways/java/versions/base.generated.ts",
  "generate-java.js",
  [
    record("BUILT_IN", "Lists that are built into the game, in order.", Object.entries(lists)),
    record(
      "REGISTRIES",
      "The registries that a server sends, and their entries.",
      registries.map(({ id, entries }) => [plain(id), entries.map(({ key }) => plain(key))]),
    ),
    table("ENTITY_DATA_KEYS", "The names of entities' metadata.", [keys.join(" ")]),
    table(
      "ENTITY_DATA",
      "An entity type, then its metadata in order, as places in ENTITY_DATA_KEYS.",
      base.entitiesArray.map(({ name, metadataKeys }) =>
        [name, ...metadataKeys.map((key) => keys.indexOf(key))].join(" "),
      ),
    ),
    table(
      "REGISTRY_DATA",
      "Each entry of REGISTRIES as a 16-bit length and NBT, all deflated and in base64.",
      [deflateSync(Buffer.concat(data), { level: 9 }).toString("base64")],
    ),
  ],
  base.version.minecraftVersion,
);

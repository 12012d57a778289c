import type { Codec } from "../codec/codec.js";
import { dispatch, type Handlers, type KnownPack, type Packet } from "../codec/inbound.js";
import { RELEASES } from "../version/facts.js";
import type { Tables } from "../version/tables.js";
import { buildTags } from "../version/tags.js";
import { frame } from "../wire/frames.js";
import type { Link } from "../wire/link.js";

const BRAND = "Pailkit";
const CORE_PACKS: readonly KnownPack[] = RELEASES.map((version) => ({
  namespace: "minecraft",
  id: "core",
  version,
}));

/** The configuration phase. What it sends is the same for everyone, so it is framed once. */
export class Configuration {
  readonly #opening: Buffer;
  /** For a client that has the game's own data pack, and so needs only the entries' names. */
  readonly #brief: Buffer;
  readonly #full: Buffer;

  constructor(codec: Codec, tables: Tables, threshold: number) {
    const packet = (name: string, fields: object): Buffer =>
      frame(codec.encode("configuration", name, fields), threshold);
    const brand = Buffer.concat([Buffer.of(BRAND.length), Buffer.from(BRAND)]);
    this.#opening = Buffer.concat([
      packet("custom_payload", { channel: "minecraft:brand", data: brand }),
      packet("feature_flags", { features: ["minecraft:vanilla"] }),
      packet("select_known_packs", { packs: CORE_PACKS }),
    ]);

    const tags = Object.entries(buildTags(tables)).map(([registry, named]) => ({
      tagType: `minecraft:${registry}`,
      tags: Object.entries(named).map(([name, entries]) => ({
        tagName: `minecraft:${name}`,
        entries,
      })),
    }));
    const registries = (withData: boolean): Buffer =>
      Buffer.concat([
        ...tables.registries.map(({ id, entries }) =>
          packet("registry_data", {
            id,
            entries: withData ? entries : entries.map(({ key }) => ({ key })),
          }),
        ),
        packet("tags", { tags }),
        packet("finish_configuration", {}),
      ]);
    this.#brief = registries(false);
    this.#full = registries(true);
  }

  /** Takes a client from its login's success to play. `handlers` get what it says on the way. */
  async run(link: Link, handlers: Handlers): Promise<void> {
    const meanwhile = (packet: Packet): void => dispatch(handlers, packet);
    link.writing = "configuration";
    await link.expect("login_acknowledged");
    link.reading = "configuration";
    link.sendFramed(this.#opening);

    const { packs } = await link.expect("select_known_packs", meanwhile);
    const hasCore = packs.some((pack) =>
      CORE_PACKS.some(
        ({ namespace, id, version }) =>
          pack.namespace === namespace && pack.id === id && pack.version === version,
      ),
    );
    link.sendFramed(hasCore ? this.#brief : this.#full);
    link.writing = "play";
    await link.expect("finish_configuration", meanwhile);
    link.reading = "play";
  }
}

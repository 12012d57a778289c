import type { Logger } from "../../../common/logger.js";
import { encode, encodeFields, type ClientboundPacket } from "../codec/codec.js";
import { dispatch, type Handlers, type ServerboundPacket } from "../codec/inbound.js";
import { customPayload } from "../packets/common.js";
import {
  enabledFeatures,
  finishConfiguration,
  knownPacks,
  registry,
  startConfiguration,
  updateTags,
} from "../packets/login.js";
import { registryData, registryNames, tagsOf } from "../versions/registries.js";
import { OLDEST, type JavaVersion } from "../versions/version.js";
import { frame } from "../wire/frames.js";
import type { Link } from "../wire/link.js";

const BRAND = "Pailkit";

/** The configuration phase. What it sends is the same for all of a version, so it is framed once. */
export class Configuration {
  readonly #opening: Buffer;
  /** By whether the client has the game's own data pack, and so needs only the entries' names. */
  readonly #closings = new Map<boolean, Buffer>();

  constructor(
    private readonly version: JavaVersion,
    private readonly threshold: number,
    private readonly logger: Logger,
  ) {
    const brand = encodeFields(version, (out) => out.string(BRAND));
    this.#opening = this.#frame([
      customPayload("minecraft:brand", brand),
      enabledFeatures(["minecraft:vanilla"]),
      knownPacks(),
    ]);
  }

  /** Takes a client from its login's success, or from play, to play. `handlers` get what it says on the way. */
  async run(link: Link, handlers: Handlers): Promise<void> {
    const meanwhile = (packet: ServerboundPacket): void => dispatch(handlers, packet);
    const isPlaying = link.writing === "play";
    if (isPlaying) link.send(startConfiguration());
    link.writing = "configuration";
    if (isPlaying) await link.expect("configuration_acknowledged", () => {});
    else await link.expect("login_acknowledged");
    link.reading = "configuration";
    link.sendFramed(this.#opening);

    const { packs } = await link.expect("select_known_packs", meanwhile);
    const hasCore = packs.some(
      ({ namespace, id, version }) =>
        namespace === "minecraft" && id === "core" && this.version.packNames.includes(version),
    );
    link.sendFramed(this.#closing(hasCore));
    link.writing = "play";
    await link.expect("finish_configuration", meanwhile);
    link.reading = "play";
  }

  #closing(hasCore: boolean): Buffer {
    let frames = this.#closings.get(hasCore);
    if (frames) return frames;
    if (!hasCore && this.version !== OLDEST) {
      this.logger.warn(
        `A client of Minecraft ${this.version.name} lacks the game's own data, and is sent that of ${OLDEST.name}. ` +
          `That is enough for a bot. If players come through ViaVersion, set its protocol for this server to ${OLDEST.protocol}.`,
      );
    }
    const registries = hasCore ? registryNames(this.version) : registryData(this.version);
    frames = this.#frame([
      ...Array.from(registries, ([list, entries]) => registry(list, entries)),
      updateTags(tagsOf(this.version)),
      finishConfiguration(),
    ]);
    this.#closings.set(hasCore, frames);
    return frames;
  }

  #frame(packets: readonly ClientboundPacket[]): Buffer {
    return Buffer.concat(
      packets.map((packet) => frame(encode(this.version, "configuration", packet), this.threshold)),
    );
  }
}

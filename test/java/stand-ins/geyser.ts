import { randomUUID } from "node:crypto";
import { write } from "../strict/bytes.js";
import { StrictClient, type ClientOptions } from "../strict/client.js";
import type { Data } from "../strict/nbt.js";
import { seal, toFields, type BedrockIdentity } from "./floodgate.js";
import { geyserNeeds, readForm, writeValues } from "./forms.js";

const CHANNELS = ["floodgate:skin", "floodgate:form", "floodgate:transfer", "floodgate:packet"];

/** Geyser tells a server's age from the first two, and acts as for one before 1.19 or 1.14. */
const TAGS = [
  ["block", "convertable_to_mud", 1],
  ["item", "signs", 2],
  ["block", "climbable", 1],
] as const;

export interface GeyserOptions extends ClientOptions, Partial<BedrockIdentity> {
  /** The bytes of `key.pem`. */
  key: Buffer;
  /** False for Bedrock 1.21.70, which leaves labels out of a custom form's answer. */
  answersLabels?: boolean;
}

/** A Bedrock player as a Java server sees one: Geyser with `auth-type: floodgate`. */
export class GeyserPlayer extends StrictClient {
  readonly identity: BedrockIdentity;
  /** The form on the screen. */
  form: Data = null;
  /** Where `floodgate:transfer` sent the player, who has then left. */
  transferredTo: { host: string; port: number } | null = null;

  constructor(
    port: number,
    private readonly geyser: GeyserOptions,
  ) {
    super(port, { version: 776, ...geyser });
    const { gamertag = "Big Bo", xuid = "2535412345678901", device = 1 } = geyser;
    const { language = "de_DE", address = "192.0.2.44", linked = null } = geyser;
    this.identity = { gamertag, xuid, device, language, address, linked, fromProxy: false };
  }

  /** The handshake's host. To send a damaged one, change it and pass it to `join`. */
  get host() {
    return `localhost\0${seal(this.geyser.key, toFields(this.identity))}`;
  }

  /** Geyser gives the gamertag with no prefix, and a UUID that means nothing. */
  join(host = this.host) {
    const name = this.identity.gamertag.replaceAll(" ", "_");
    this.handshake(2, this.version.protocol, host);
    this.send("hello", write.string(name), write.uuid(randomUUID()));
    return this;
  }

  /** Waits for a form, by default for any. */
  async nextForm(matches: (form: Data) => unknown = () => true): Promise<Data> {
    return this.until(() => this.form && matches(this.form) && this.form, `a form ${matches}`);
  }

  /** A menu's button by its index, a modal's true or false, or a custom form's values. */
  submit(answer: number | boolean | Data[]) {
    const { answersLabels = true } = this.geyser;
    const json = Array.isArray(answer) ? writeValues(this.form, answer, answersLabels) : answer;
    const { id } = this.form;
    this.form = null;
    this.sendAnswer(id, `${json}\n`);
  }

  /** Geyser answers with the id alone, whoever closed the form. */
  closeForm() {
    if (this.form) this.sendAnswer(this.form.id, "");
    this.form = null;
  }

  /** Any text for any id, as a changed Bedrock client or a late packet could bring. */
  sendAnswer(id: number, json: string) {
    this.payload("floodgate:form", Buffer.concat([write.short(id), Buffer.from(json)]));
  }

  protected override introduce(reply: StrictClient["send"]) {
    super.introduce(reply, "Geyser", this.identity.language.toLowerCase());
  }

  protected override answer(name: string, fields: Data) {
    geyserNeeds(name !== "hello", "the server asks for encryption");
    geyserNeeds(name !== "transfer", "Java's transfer packet disconnects a Bedrock player");
    if (name === "custom_query") return this.#refuseQuery(fields);
    if (name === "resource_pack_push") return this.#answerPack(fields);
    if (name === "update_tags") this.tags = new Map();
    if (name === "finish_configuration") this.#checkTags();
    if (name === "open_screen" || name === "show_dialog") this.closeForm();
    if (name === "custom_payload") this.#onPayload(fields);
    if (name === "login" || name === "respawn") this.#checkDimension(fields);
    if (name === "login") this.#register();
    super.answer(name, fields);
  }

  #refuseQuery({ id }: Data) {
    this.send("custom_query_answer", write.varInt(id), write.byte(false));
  }

  /** Bedrock cannot use the pack. Geyser says that a required one was loaded. */
  #answerPack({ id, required }: Data) {
    for (const status of required ? [3, 4, 0] : [1]) {
      this.send("resource_pack", write.uuid(id), write.varInt(status));
    }
  }

  #checkTags() {
    for (const [registry, tag, least] of TAGS) {
      const ids = this.tags.get(`minecraft:${registry}`)?.get(`minecraft:${tag}`) ?? [];
      geyserNeeds(ids.length >= least, `the ${registry} tag ${tag} needs ${least} or more entries`);
    }
  }

  #checkDimension({ dimensionType }: Data) {
    const { data } = this.registries.get("minecraft:dimension_type")![dimensionType];
    const { min_y: low = -64, height = 384 } = data ?? {};
    geyserNeeds(low % 16 === 0 && height % 16 === 0, "a world's bounds are not whole sections");
    geyserNeeds(low >= -64 && low + height <= 320, "a world is higher than Bedrock's");
  }

  /** Only in play, and on each server anew. */
  #register() {
    this.introduce((packet, ...fields) => {
      if (packet === "client_information") this.send(packet, ...fields);
    });
    this.payload("minecraft:register", CHANNELS.join("\0"));
    this.payload("minecraft:register", "erosion:msg");
  }

  #onPayload({ channel, data }: Data) {
    if (channel === "floodgate:transfer") {
      geyserNeeds(data.length >= 5, "a transfer has no host");
      this.transferredTo = { host: data.toString("utf8", 4), port: data.readInt32BE() };
      this.socket.end();
    }
    if (channel !== "floodgate:form") return;
    const next = data.length > 0 ? readForm(data) : null;
    this.closeForm();
    this.form = next;
    if (next && this.game.window.window !== 0) this.closeWindow();
  }
}

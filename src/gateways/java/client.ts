import type { Player } from "../../api/player.js";
import { route } from "../../common/message-table.js";
import type {
  AcceptedLogin,
  Connection,
  GatewayClient,
  Intent,
  Update,
} from "../../server/gateway.js";
import { PingMeter } from "../ping-meter.js";
import { dispatch, type Handlers, type Inbound, type ServerboundPacket } from "./codec/inbound.js";
import { skinProperties, type Identity } from "./login/identity.js";
import { keepAlive, pong } from "./packets/common.js";
import { loginFinished } from "./packets/login.js";
import { WorldActions, type Actor } from "./play/actions.js";
import { BedrockForms, FORM_CHANNEL } from "./play/bedrock-forms.js";
import { readPayload } from "./play/channels.js";
import { JavaCommands } from "./play/commands.js";
import { ENCODERS } from "./play/encoders.js";
import { JavaForms } from "./play/forms.js";
import { Output } from "./play/output.js";
import { readPackAnswer } from "./play/resource-pack.js";
import type { Shared } from "./play/shared.js";
import { BEDROCK_TRANSFER, JAVA_TRANSFER, type DirectTransfer } from "./play/transfers.js";
import { JavaWindows } from "./play/windows.js";
import { JavaWorld, type WorldOwner } from "./play/world.js";
import { PROXY_CHANNEL, VelocityProxy } from "./proxy.js";
import type { Link } from "./wire/link.js";

/** What a client sends all the time, and expects no answer to. */
const ROUTINE = new Set([
  "client_tick_end",
  "move_player_pos",
  "move_player_pos_rot",
  "move_player_rot",
  "move_player_status_only",
  "player_input",
  "player_command",
  "swing",
  "punch",
  "keep_alive",
]);

/** One authenticated client: where its updates go, and the source of its intents. */
export class JavaClient implements GatewayClient, Actor, WorldOwner {
  readonly keepsCommandTree = true;
  readonly transferAddress: DirectTransfer;
  readonly proxy: VelocityProxy | undefined;
  readonly world: JavaWorld;
  readonly windows: JavaWindows;
  readonly forms: JavaForms | BedrockForms;
  readonly commands: JavaCommands;
  uuid = "";
  previousPacket = "";
  /** True from the end of configuration. */
  playing = false;

  readonly output: Output;
  readonly #handlers: Handlers;
  readonly #connection: Connection;
  readonly #pingMeter = new PingMeter();
  #id = "";
  #locale: string | undefined;
  #keepAliveSentAt: number | null = null;

  /** `replace` puts a new client in the place of this one, on the same link. */
  constructor(
    readonly link: Link,
    private readonly identity: Identity,
    readonly shared: Shared,
    private readonly replace: (identity: Identity) => void,
  ) {
    const output = (this.output = new Output(link, shared.framer));
    const intend = (intent: Intent): void => this.intend(intent);
    this.world = new JavaWorld(output, shared, this);
    this.windows = new JavaWindows(output, shared.items, intend);
    this.forms = new (identity.bedrock ? BedrockForms : JavaForms)(output, intend);
    this.transferAddress = identity.bedrock ? BEDROCK_TRANSFER : JAVA_TRANSFER;
    const { auth, transferSeconds } = shared.gateway.settings;
    if (auth === "velocity") {
      this.proxy = new VelocityProxy(output, transferSeconds, () => this.#logInAgain());
    }
    this.commands = new JavaCommands(output, intend, () => this.world.entityId);
    this.#handlers = {
      ...new WorldActions(output, shared, this).handlers,
      ...this.windows.handlers,
      ...this.forms.handlers,
      ...this.commands.handlers,
      client_information: ({ locale }) =>
        intend({ type: "locale", locale: (this.#locale = locale) }),
      chat: ({ message }) => intend({ type: "chat", text: message }),
      keep_alive: () => this.#answered(),
      ping_request: ({ time }) => output.send(pong(time)),
      resource_pack: (answer) => readPackAnswer(this, answer),
      custom_payload: (payload) => this.#receivePayload(payload),
    };
    const { name, credentials, skin, bedrock, locale } = identity;
    const { address, version } = link;
    const request = {
      name,
      credentials,
      skin,
      bedrock,
      locale,
      address,
      client: "java",
      gameVersion: version.name,
    } as const;
    this.#connection = shared.host.connect(request, this);
  }

  get player(): Player | null {
    return this.shared.server.getPlayer(this.#id);
  }

  get ping(): number {
    return this.#pingMeter.read(() => this.playing && this.keepAlive(performance.now(), 0));
  }

  intend(intent: Intent): void {
    this.#connection.send(intent);
  }

  /** The link has closed. */
  leave(): void {
    this.shared.tabList.close(this.output);
    this.world.leave();
    this.#connection.close();
    this.proxy?.close();
  }

  /** Asks for a sign of life, unless one is due. False if that has been due for `timeoutMs`. */
  keepAlive(now: number, timeoutMs: number): boolean {
    if (this.#keepAliveSentAt !== null) {
      return timeoutMs === 0 || now - this.#keepAliveSentAt < timeoutMs;
    }
    this.#keepAliveSentAt = now;
    this.#pingMeter.sent();
    this.link.hurry();
    this.output.send(keepAlive(Math.floor(now)));
    return true;
  }

  restore(): void {
    this.windows.restore();
    this.commands.restore();
    this.forms.restore();
  }

  async welcome({ id, name }: AcceptedLogin): Promise<void> {
    const { link, identity } = this;
    this.#id = id;
    this.uuid = identity.clientUuid ?? id;
    try {
      await link.pass.welcomed(identity.name, id);
      const properties = skinProperties(identity.skin);
      if (link.writing === "login") link.send(loginFinished({ uuid: this.uuid, name, properties }));
      const { client_information, custom_payload } = this.#handlers;
      await this.shared.configuration.run(link, { client_information, custom_payload });
      if (link.closed) return;
      this.playing = true;
      this.shared.tabList.open(this.output, id, { uuid: this.uuid, name, skin: identity.skin });
      const { resourcePack } = this.shared.gateway;
      if (resourcePack) this.output.send(resourcePack.offer);
      link.hurry();
      link.listen((packet) => this.#receive(packet));
    } catch (error) {
      link.fail(error);
    }
  }

  show(update: Update): void {
    route(ENCODERS, this, update);
  }

  #answered(): void {
    const [before, { player }] = [this.#pingMeter.last, this];
    this.#keepAliveSentAt = null;
    this.#pingMeter.answered();
    if (player) this.shared.tabList.pingChanged(player, before, this.#pingMeter.last);
  }

  #logInAgain(): void {
    if (this.link.closed) return;
    this.leave();
    this.output.end();
    this.link.listen(() => {});
    this.replace({ ...this.identity, locale: this.#locale ?? this.identity.locale });
  }

  #receivePayload({ channel, data }: Inbound["custom_payload"]): void {
    // Until play, a proxy lets a client write on the channels that it otherwise keeps for itself.
    if (!this.playing && !channel.startsWith("minecraft:")) return;
    if (channel === FORM_CHANNEL && this.forms instanceof BedrockForms) {
      return this.forms.receive(data);
    }
    if (channel === PROXY_CHANNEL) this.proxy?.receive(data);
    const { jsonDepth } = this.shared.host.gatekeeper.limits;
    const connection = this.#connection;
    connection.sendUnread(data, (raw) => ({ type: "payload", channel, data: Buffer.from(raw) }));
    connection.sendUnread(data, (raw) =>
      readPayload({ channel, data: raw }, jsonDepth, this.link.pass),
    );
  }

  #receive(packet: ServerboundPacket): void {
    if (!ROUTINE.has(packet.name)) this.link.hurry();
    dispatch(this.#handlers, packet);
    this.previousPacket = packet.name;
  }
}

import type { ShownBlockData } from "../protocol/block-data.js";
import { stripColors } from "../protocol/formatting.js";
import type { FormAnswer } from "../protocol/forms.js";
import type { ShownPlayerList } from "../protocol/hud.js";
import type { ClickType } from "../protocol/inventory.js";
import type { JsonValue } from "../protocol/json.js";
import type { ClientToServer } from "../protocol/messages.js";
import type { Pose, Position } from "../protocol/world.js";
import { Emitter } from "./emitter.js";
import { ConnectionError } from "./errors.js";
import type { ClientEvents, Closing } from "./events.js";
import { HudMirror } from "./hud.js";
import type { ConnectOptions } from "./options.js";
import { ClientSession, type ClientState } from "./session.js";
import { WorldMirror, type ClientBlock, type ClientEntity } from "./world.js";

/** A later server's message of one of these types is unknown, and must not pass for the event. */
const OWN_EVENTS: ReadonlySet<string> = new Set(["close", "reconnecting"]);

/** The server's suggestions for a line. Each one replaces the line from `start` on. */
export type Completions = Omit<ClientEvents["completions"], "type" | "id">;

/** How a slot is clicked. The default is a plain left click. */
export interface ClickOptions {
  /** `left` by default. */
  readonly action?: ClickType;
  /** The hotbar slot of a `hotbar`; 1 makes a `drop` of the whole stack, or a `drag` of one each. */
  readonly button?: number;
  /** The slots that a `drag` crossed. */
  readonly slots?: readonly number[];
}

/**
 * Joins a server, and resolves once it has said welcome. Listeners added straight after the `await`
 * miss nothing. Rejects with a `LoginError` or a `ConnectionError`; the first login is not retried.
 */
export async function connect(url: string | URL, options: ConnectOptions): Promise<Client> {
  return new Client(await ClientSession.open(url, options));
}

/** One player's connection, through reconnections and transfers. `connect` makes it. */
export class Client extends Emitter<ClientEvents> {
  /** The world as this player has been shown it. It is emptied when the connection is lost. */
  readonly world: WorldMirror = new WorldMirror((name, value) => this.emit(name, value as never));
  /** The sidebar, boss bars, teams, sky and so on that this player is shown. */
  readonly hud: HudMirror = new HudMirror();
  readonly #session: ClientSession;
  #lastRequest = 0;

  /** @internal */
  constructor(session: ClientSession) {
    super();
    this.#session = session;
    session.start({
      message: (message) => {
        this.world.handle(message);
        this.hud.handle(message);
        if (!OWN_EVENTS.has(message.type)) this.emit(message.type, message);
      },
      frame: (frame) => this.world.read(frame),
      dropped: () => {
        this.hud.clear();
        this.world.clear();
      },
      reconnecting: (event) => this.emit("reconnecting", event),
      closed: (event) => this.emit("close", event),
    });
  }

  /** The account's permanent UUID. */
  get id(): string {
    return this.#session.welcome.id;
  }

  /** The name as the server spells it. */
  get name(): string {
    return this.#session.welcome.name;
  }

  /** The secret that opens this account again: keep it. Null after a JWT login. */
  get token(): string | null {
    return this.#session.token;
  }

  /** The server's WebSocket address, which a transfer changes. */
  get url(): string {
    return this.#session.url;
  }

  /** Whether messages can be sent now, will be possible again, or never will. */
  get state(): ClientState {
    return this.#session.state;
  }

  /** What this player sees, by entity id. It does not hold the player. */
  get entities(): ReadonlyMap<number, ClientEntity> {
    return this.world.entities;
  }

  /** The block that holds a point, or null if its chunk has not arrived. */
  getBlock(position: Position): ClientBlock | null {
    return this.world.getBlock(position);
  }

  /** The sign text, skin or banner patterns of the block that holds a point, or null. */
  getBlockData(position: Position): ShownBlockData | null {
    return this.world.getBlockData(position);
  }

  /** Sends any message. Unless `state` is `connected`, it is dropped and the result is false. */
  send(message: ClientToServer): boolean {
    return this.#session.send(message);
  }

  /** Says something in chat. */
  chat(text: string): boolean {
    return this.send({ type: "chat", text });
  }

  /** Runs a command. The slash is optional. */
  command(line: string): boolean {
    return this.send({ type: "command", line });
  }

  /** Asks to stand at `to`. If the server disagrees, a `teleport` puts the player back. */
  move(to: Position & Partial<Pose>): boolean {
    return this.state === "connected" && this.send(this.world.move(to));
  }

  /** Answers the form with this id. Null closes it. */
  answerForm(id: number, data: FormAnswer): boolean {
    return this.send({ type: "form_response", id, data });
  }

  /** Clicks a slot. Window 0 is the player's inventory. */
  click(window: number, slot: number, options: ClickOptions = {}): boolean {
    return this.send({ type: "click", window, slot, ...options, action: options.action ?? "left" });
  }

  /** Sends data to the plugins that handle `channel` with `@ClientMessage`. */
  sendData(channel: string, data: JsonValue): boolean {
    return this.send({ type: "message", channel, data });
  }

  /** Asks what could follow in a command. Rejects with a `ConnectionError` if no answer can come. */
  async complete(line: string): Promise<Completions> {
    const id = `client-${++this.#lastRequest}`;
    if (!this.send({ type: "complete", id, line })) {
      throw new ConnectionError(`Cannot complete a command while the client is ${this.state}.`);
    }
    const answers = (answer: ClientEvents["completions"]) => answer.id === id;
    return this.#wait("completions", answers, this.#session.timeout, ["reconnecting", "transfer"]);
  }

  /** Asks for the tab list. Rejects with a `ConnectionError` if no answer can come. */
  async playerList(): Promise<ShownPlayerList> {
    if (!this.send({ type: "player_list" })) {
      throw new ConnectionError(`Cannot list the players while the client is ${this.state}.`);
    }
    return this.#wait("player_list", () => true, this.#session.timeout, [
      "reconnecting",
      "transfer",
    ]);
  }

  /**
   * The next event of this name that `matches`. Rejects with a `ConnectionError` if the client
   * closes first, or if `timeout` milliseconds pass.
   */
  next<K extends keyof ClientEvents>(
    name: K,
    matches: (event: ClientEvents[K]) => boolean = () => true,
    { timeout }: { readonly timeout?: number } = {},
  ): Promise<ClientEvents[K]> {
    return this.#wait(name, matches, timeout, []);
  }

  /** Leaves the server, or stops trying to come back. Calling it again does nothing. */
  close(): void {
    this.#session.end({ cause: "left", reason: "You left the server." });
  }

  async #wait<K extends keyof ClientEvents>(
    name: K,
    matches: (event: ClientEvents[K]) => boolean,
    timeout: number | undefined,
    endedBy: readonly (keyof ClientEvents)[],
  ): Promise<ClientEvents[K]> {
    const undo: (() => void)[] = [];
    try {
      return await new Promise((resolve, reject) => {
        const fail = (why: string) =>
          reject(new ConnectionError(`No "${name}" event came: ${why}`));
        const closed = ({ reason }: Closing) => fail(`the client closed. ${stripColors(reason)}`);
        if (this.#session.closing) return closed(this.#session.closing);
        const judge = (event: ClientEvents[K]) => {
          try {
            if (matches(event)) resolve(event);
          } catch (error) {
            reject(error);
          }
        };
        undo.push(this.on(name, judge), this.on("close", closed));
        for (const end of endedBy) undo.push(this.on(end, () => fail("the connection ended.")));
        if (timeout === undefined) return;
        const timer = setTimeout(() => fail(`${timeout} ms passed.`), timeout);
        undo.push(() => clearTimeout(timer));
      });
    } finally {
      for (const step of undo) step();
    }
  }
}

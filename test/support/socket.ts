import { once } from "node:events";
import { stripColors } from "pailkit";
import { onTestFinished } from "vitest";
import WebSocket from "ws";
import { until } from "./wait.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- raw JSON from the wire
type Message = Record<string, any>;

/** A plain WebSocket client that knows only the JSON protocol. */
export class SocketPlayer {
  readonly received: Message[] = [];
  readonly binary: Buffer[] = [];
  readonly socket: WebSocket;
  readonly closed: Promise<number>;
  /** The `welcome` message, after `join`. */
  welcome!: Message;
  readonly #taken = new WeakSet<Message>();

  private constructor(url: string, options?: WebSocket.ClientOptions) {
    this.socket = new WebSocket(url, options);
    this.socket.on("message", (data: Buffer, isBinary) => {
      if (isBinary) this.binary.push(data);
      else this.received.push(...JSON.parse(data.toString()));
    });
    // Tests kill servers; `closed` tells of it.
    this.socket.on("error", () => {});
    this.closed = new Promise((resolve) => this.socket.on("close", resolve));
    onTestFinished(() => this.socket.terminate());
  }

  /** Connects without saying hello. */
  static async open(url: string, options?: WebSocket.ClientOptions) {
    const player = new SocketPlayer(url, options);
    await once(player.socket, "open");
    return player;
  }

  /** Rejects with the reason if the server answers with a kick. */
  static async join(url: string, name: string, hello: Message = {}) {
    const player = await SocketPlayer.open(url);
    player.send({ type: "hello", protocol: 1, name, ...hello });
    const answer = await player.next(({ type }) => type === "welcome" || type === "kick");
    if (answer.type === "kick") throw new Error(`Refused: ${answer.reason}`);
    player.welcome = answer;
    return player;
  }

  /** Chat lines, without colour codes. */
  get messages() {
    return this.received.filter(({ kind }) => kind === "chat").map(({ text }) => stripColors(text));
  }

  send(message: unknown) {
    this.socket.send(JSON.stringify(message));
  }

  /** The first message of this type, or that passes this test, which no earlier call has taken. */
  async next(wanted: string | ((message: Message) => boolean)) {
    const matches = typeof wanted === "string" ? ({ type }: Message) => type === wanted : wanted;
    const message = await until(
      () => this.received.find((each) => !this.#taken.has(each) && matches(each)),
      () => `${wanted} among ${JSON.stringify(this.received.slice(-20))}`,
    );
    this.#taken.add(message);
    return message;
  }

  /** The next chat line that matches, without colour codes. */
  async hear(pattern: RegExp) {
    const heard = ({ kind, text }: Message) => kind === "chat" && pattern.test(stripColors(text));
    return stripColors((await this.next(heard)).text);
  }

  command(line: string) {
    this.send({ type: "command", line });
  }

  async close() {
    this.socket.close();
    await this.closed;
  }
}

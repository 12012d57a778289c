import { createHmac } from "node:crypto";
import { connect } from "node:net";
import { Reader, write } from "../strict/bytes.js";
import { readText, toText } from "../strict/nbt.js";
import { Peer, writeProfile } from "./peer.js";
import type { ProxiedPlayer } from "./velocity-player.js";

/** Java's `writeUTF`, for the ASCII that servers' names are in. */
const utf = (text: string) => Buffer.concat([write.short(text.length), Buffer.from(text)]);

/** Velocity's connection to one server, for one player. */
export class Backend {
  readonly peer: Peer;
  /** The keep-alives that this server awaits. Answers to any others are not passed on. */
  readonly pings = new Set<string>();
  #hasForwarded = false;
  #isOver = false;
  /** What the server sends while the client has yet to leave play. */
  #held: [string, Buffer][] | null = null;

  constructor(
    readonly name: string,
    private readonly player: ProxiedPlayer,
    onFault: (fault: unknown) => void,
  ) {
    const { options, client, profile } = player;
    const socket = connect({ host: "127.0.0.1", port: options.servers[name] });
    socket.setTimeout(options.readTimeout ?? 30_000, () => socket.destroy());
    socket.on("close", () => this.#fail(null));
    this.peer = new Peer(socket, "server", (...packet) => this.#receive(...packet), onFault);
    this.peer.version = client.version;
    const address = [write.string(player.backendHost), write.short(25565)];
    const protocol = write.varInt(client.version.protocol);
    this.peer.wire.write(this.peer.wire.frame(0, protocol, ...address, write.varInt(2)));
    this.peer.send("hello", write.string(profile.name), write.uuid(profile.uuid));
  }

  /** Closes the socket. No packet tells the server why. */
  close() {
    this.#isOver = true;
    this.peer.socket.end();
  }

  resume() {
    const held = this.#held ?? [];
    this.#held = null;
    for (const packet of held) this.#receive(...packet);
  }

  #fail(reason: string | null) {
    if (this.#isOver) return;
    this.close();
    this.player.lost(this, reason);
  }

  #receive(name: string, body: Buffer) {
    const { player, peer } = this;
    const r = new Reader(body);
    if (this.#isOver) return;
    if (this.#held) return void this.#held.push([name, body]);
    if (peer.reads === "login") return this.#logIn(name, r);
    if (name === "disconnect") return this.#fail(readText(r).plain);
    if (name === "keep_alive") this.pings.add(body.toString("hex"));
    if (name === "custom_payload" && this.#takes(r.string(), r)) return;
    if (name === "finish_configuration") {
      peer.reads = "play";
      if (player.brand) peer.payload("minecraft:brand", player.brand);
    }
    player.client.send(name, body);
    if (name === "finish_configuration") player.client.writes = "play";
    if (name === "start_configuration") peer.reads = player.client.writes = "configuration";
    if (name === "login" && player.server !== this.name) player.joined(this);
  }

  #logIn(name: string, r: Reader) {
    const { player, peer } = this;
    switch (name) {
      case "login_disconnect":
        return this.#fail(toText(JSON.parse(r.string())).plain);
      case "hello":
        return this.#fail(null);
      case "login_compression":
        return void (peer.wire.threshold = r.varInt());
      case "custom_query": {
        const [id, isKnown] = [r.varInt(), r.string() === "velocity:player_info"];
        const answer = isKnown ? this.#forwarding(r.rest()) : [];
        return peer.send("custom_query_answer", write.varInt(id), write.byte(isKnown), ...answer);
      }
      case "login_finished":
        if (!this.#hasForwarded) {
          return this.#fail("Your server did not send a forwarding request to the proxy.");
        }
        peer.send("login_acknowledged");
        peer.phase = "configuration";
        if (player.settings) peer.send("client_information", player.settings);
        if (player.leavePlay(this)) this.#held = [];
    }
  }

  #forwarding(request: Buffer) {
    const { options, profile } = this.player;
    const version = write.varInt(request.length === 1 && request.readInt8() >= 4 ? 4 : 1);
    const data = Buffer.concat([version, write.string(profile.address), writeProfile(profile)]);
    this.#hasForwarded = true;
    return [createHmac("sha256", options.secret).update(data).digest(), data];
  }

  /** Whether a payload is for the proxy. During configuration, none is. */
  #takes(channel: string, r: Reader) {
    const { servers, bungeeChannel = true } = this.player.options;
    if (channel !== "bungeecord:main" || !bungeeChannel || this.peer.reads !== "play") return false;
    const text = () => `${r.bytes(r.short())}`;
    const request = text();
    const answers = { GetServer: this.name, GetServers: Object.keys(servers).join(", ") };
    if (request === "Connect") this.player.connect(text());
    else if (request in answers) {
      this.peer.payload(channel, Buffer.concat([utf(request), utf(answers[request])]));
    } else throw new Error(`The stand-in for Velocity knows no request "${request}"`);
    return true;
  }
}

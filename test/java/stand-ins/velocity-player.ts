import { createHash } from "node:crypto";
import type { Socket } from "node:net";
import { Reader, write } from "../strict/bytes.js";
import { writeCompound, type Data } from "../strict/nbt.js";
import { accountOf, seal, toFields, unseal, type BedrockIdentity } from "./floodgate.js";
import { Peer, writeProfile } from "./peer.js";
import { Backend } from "./velocity-backend.js";
import type { VelocityOptions } from "./velocity.js";

const FLOODGATE = ["floodgate:form", "floodgate:skin", "floodgate:transfer", "floodgate:packet"];

/** Of version 4, as a verified account's is. */
const uuidOf = (name: string) =>
  createHash("md5")
    .update(name.toLowerCase())
    .digest("hex")
    .replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-");

/** A client of the proxy, and the servers that it is on or is moving to. */
export class ProxiedPlayer {
  readonly client: Peer;
  profile: Data;
  /** The client's last settings and brand, which each server is told. */
  settings: Buffer | undefined;
  brand: Buffer | undefined;
  #bedrock: BedrockIdentity | null = null;
  #current: Backend | null = null;
  #next: Backend | null = null;
  readonly #channels = new Set<string>();
  readonly #failed = new Set<string>();

  constructor(
    socket: Socket,
    readonly options: VelocityOptions,
    private readonly log: string[],
    private readonly onFault: (fault: unknown) => void,
  ) {
    this.client = new Peer(socket, "client", (...packet) => this.#receive(...packet), onFault);
    socket.on("close", () => [this.#current, this.#next].forEach((server) => server?.close()));
  }

  get server() {
    return this.#current?.name ?? null;
  }

  /** Whatever a client put after a NUL is cut off, and only Floodgate adds to the name. */
  get backendHost() {
    const [host] = this.client.host.split("\0");
    const { floodgate } = this.options;
    if (!this.#bedrock || !floodgate?.sendData) return host;
    return `${host}\0${seal(floodgate.key, toFields({ ...this.#bedrock, fromProxy: true }))}`;
  }

  /** The server that asked is never told what came of it. An unknown name does nothing at all. */
  connect(wanted: string) {
    const isWanted = (name: string) => name.toLowerCase() === wanted.toLowerCase();
    const name = Object.keys(this.options.servers).find(isWanted);
    if (!name) return this.#note(`no server ${wanted}`);
    if (this.#next) return this.#tell("You are already trying to connect to a server!");
    if (name === this.server) return this.#tell("You are already connected to this server!");
    this.#note(`connecting to ${name}`);
    this.#next = new Backend(name, this, this.onFault);
  }

  /** The next server has accepted the login. Only now is the last one closed. */
  leavePlay(next: Backend) {
    this.#note(`accepted by ${next.name}`);
    if (this.client.writes !== "play") return false;
    if (this.#current) {
      this.#note(`closed ${this.server}`);
      this.#current.close();
      this.#current = null;
      this.client.send("keep_alive", write.long(-1n));
    }
    this.client.send("start_configuration");
    this.client.writes = "configuration";
    return true;
  }

  joined(server: Backend) {
    [this.#current, this.#next] = [server, null];
    this.#failed.clear();
    this.#note(`joined ${server.name}`);
    // The proxy's own channels are registered for every player, a Java player too.
    const { floodgate, bungeeChannel = true } = this.options;
    const bungee = bungeeChannel ? ["bungeecord:main"] : [];
    for (const channels of [floodgate ? FLOODGATE : [], [...this.#channels], bungee]) {
      if (channels.length > 0) server.peer.payload("minecraft:register", channels.join("\0"));
    }
  }

  /** A server kicked the player for `reason`, or its connection failed. */
  lost(server: Backend, reason: string | null) {
    const { name } = server;
    const wasOn = server === this.#current;
    this.#note(`${reason === null ? "lost" : "kicked by"} ${name}`);
    const message = wasOn
      ? `You were kicked from ${name}: ${reason ?? "An internal server connection error occurred."}`
      : reason === null
        ? `Unable to connect you to ${name}. Please try again later.`
        : `Unable to connect to ${name}: ${reason}`;
    if (wasOn) this.#next?.close();
    this.#next = null;
    if (this.#current && !wasOn) return this.#tell(message);
    this.#current = null;
    this.#failed.add(name);
    this.#fallBack(message);
  }

  #fallBack(message: string) {
    const { servers, try: order = Object.keys(servers).slice(0, 1) } = this.options;
    const next = order.find((name) => !this.#failed.has(name));
    if (next) this.connect(next);
    else this.#kick(message);
  }

  #receive(name: string, body: Buffer) {
    const { client } = this;
    const r = new Reader(body);
    const isPlaying = client.reads === "play";
    const server = isPlaying ? this.#current : (this.#current ?? this.#next);
    switch (name) {
      case "hello":
        return this.#logIn(r.string(16));
      case "login_acknowledged":
        client.phase = "configuration";
        return this.#fallBack("There are no available servers to connect you to.");
      case "configuration_acknowledged":
        client.reads = "configuration";
        if (!server) return this.#next?.resume();
        // The server itself asked for it, and keeps the player.
        server.peer.send(name);
        return void (server.peer.writes = "configuration");
      case "finish_configuration":
        client.reads = "play";
        server?.peer.send(name);
        if (server) server.peer.writes = "play";
        return;
      case "client_information":
        this.settings = body;
        if (!isPlaying) return;
        break;
      case "keep_alive":
        if (!server?.pings.delete(body.toString("hex"))) return;
        break;
      case "chat_command": {
        const [, wanted] = /^server (\S+)$/.exec(r.string()) ?? [];
        if (wanted && this.options.serverCommand !== false) return this.connect(wanted);
        break;
      }
      case "custom_payload":
        if (this.#takes(r.string(), r.rest(), isPlaying)) return;
    }
    if (server?.peer.writes === client.reads) server.peer.send(name, body);
  }

  #logIn(name: string) {
    const { floodgate, profiles } = this.options;
    const { host, socket } = this.client;
    try {
      this.#bedrock = floodgate ? unseal(floodgate.key, host) : null;
    } catch {
      return this.#kick("Please connect through the official Geyser");
    }
    const bedrock = this.#bedrock;
    if (bedrock) bedrock.linked ??= floodgate!.links?.[bedrock.xuid] ?? null;
    this.profile = bedrock
      ? { ...accountOf(bedrock), address: bedrock.address }
      : { name, uuid: uuidOf(name), address: socket.remoteAddress, ...profiles?.[name] };
    this.client.finishLogin(writeProfile(this.profile));
  }

  /** Whether a client's payload goes no further. */
  #takes(channel: string, data: Buffer, isPlaying: boolean) {
    if (channel === "minecraft:brand") this.brand = data;
    if (!isPlaying) return channel === "minecraft:brand";
    if (channel === "minecraft:register")
      `${data}`.split("\0").forEach((c) => this.#channels.add(c));
    if (!this.options.floodgate || !FLOODGATE.includes(channel))
      return channel === "bungeecord:main";
    if (!this.#bedrock) this.#kick("Only Floodgate players can send floodgate messages!");
    return !this.#bedrock || channel !== "floodgate:form" || data[0] >= 0x80;
  }

  #tell(text: string) {
    this.client.send("system_chat", writeCompound({ text }), write.byte(false));
  }

  #kick(text: string) {
    const { client } = this;
    if (client.writes === "login")
      client.send("login_disconnect", write.string(JSON.stringify(text)));
    else client.send("disconnect", writeCompound({ text }));
    client.socket.end();
  }

  #note(what: string) {
    this.log.push(`${this.profile.name}: ${what}`);
  }
}

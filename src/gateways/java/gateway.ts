import { createServer, type AddressInfo } from "node:net";
import { SetupError } from "../../common/errors.js";
import { plainAddress } from "../../server/gatekeeper.js";
import type { Gateway, GatewayHost } from "../../server/gateway.js";
import { listen } from "../listen.js";
import type { Codec } from "./codec/codec.js";
import { Reception } from "./reception.js";
import type { JavaSettings } from "./settings.js";
import type { Tables } from "./version/tables.js";

const LOOPBACK = /^(127\.|::1$)/;

/** Listens for Minecraft Java Edition. */
export class JavaGateway implements Gateway {
  readonly #listener = createServer({ noDelay: true });
  #reception: Reception | null = null;

  constructor(
    private readonly settings: JavaSettings,
    private readonly codec: Codec,
    private readonly tables: Tables,
  ) {}

  /** The port that it listens on, once started. */
  get port(): number {
    return (this.#listener.address() as AddressInfo).port;
  }

  async start(host: GatewayHost): Promise<void> {
    const { settings } = this;
    const reception = new Reception(host, settings, this.codec, this.tables);
    const address = await listen(this.#listener, settings.host, settings.port, "java.port");
    // The bound address, because a host name does not tell.
    const bound = plainAddress((this.#listener.address() as AddressInfo).address);
    if (settings.auth === "offline" && !settings.allowPublicOffline && !LOOPBACK.test(bound)) {
      this.#listener.close();
      throw new SetupError(
        `With "java.auth: offline", anyone who can reach ${address} can play under another offline player's name. ` +
          `Use "online", set "java.host" to 127.0.0.1, or accept that with "java.allow-public-offline: true".`,
      );
    }
    this.#reception = reception;
    reception.start();
    this.#listener.on("error", (error) => host.logger.error("The Java listener failed:", error));
    this.#listener.on("connection", (socket) => reception.accept(socket));
    host.log.print(`Listening for Java Edition on ${address}`);
  }

  flush(): void {
    this.#reception?.flush();
  }

  async stop(): Promise<void> {
    if (!this.#reception) return;
    this.#reception.stop();
    this.#reception = null;
    // Every socket has been ended, and is destroyed if its client does not follow suit.
    await new Promise((resolve) => this.#listener.close(resolve));
  }
}

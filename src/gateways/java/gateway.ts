import { lookup } from "node:dns/promises";
import { createServer, type AddressInfo } from "node:net";
import { SetupError } from "../../common/errors.js";
import { plainAddress } from "../../server/addresses.js";
import type { Gateway, GatewayHost } from "../../server/gateway.js";
import { listen } from "../listen.js";
import { JavaConnections } from "./connections.js";
import type { JavaSettings } from "./settings.js";

const LOOPBACK = /^(127\.|::1$)/;

/** Listens for Minecraft Java Edition. */
export class JavaGateway implements Gateway {
  readonly #listener = createServer({ noDelay: true });
  #reception: JavaConnections | null = null;
  #address = "";

  constructor(private readonly settings: JavaSettings) {}

  /** The port that it listens on, once prepared. */
  get port(): number {
    return (this.#listener.address() as AddressInfo).port;
  }

  async prepare(host: GatewayHost): Promise<void> {
    const { settings } = this;
    if (
      settings.auth === "offline" &&
      !settings.allowPublicOffline &&
      (await isPublic(settings.host))
    ) {
      throw new SetupError(
        `With "java.auth: offline", anyone who can reach ${settings.host} can play under another offline player's name. ` +
          `Use "online", set "java.host" to 127.0.0.1, or accept that with "java.allow-public-offline: true".`,
      );
    }
    const reception = new JavaConnections(host, settings);
    this.#address = await listen(this.#listener, settings.host, settings.port, "java.port");
    this.#reception = reception;
    this.#listener.on("error", (error) => host.logger.error("The Java listener failed:", error));
    this.#listener.on("connection", (socket) => reception.accept(socket));
  }

  start(host: GatewayHost): Promise<void> {
    this.#reception!.start();
    host.log.print(`Listening for Java Edition on ${this.#address}`);
    return Promise.resolve();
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

/** Whether another machine could reach a listener on `host`. In doubt, it could. */
async function isPublic(host: string): Promise<boolean> {
  if (host === "") return true;
  const addresses = await lookup(host, { all: true }).catch(() => []);
  return (
    addresses.length === 0 || addresses.some(({ address }) => !LOOPBACK.test(plainAddress(address)))
  );
}

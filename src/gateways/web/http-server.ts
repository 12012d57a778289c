import { unwatchFile, watchFile } from "node:fs";
import { createServer, type RequestListener, type Server, type ServerOptions } from "node:http";
import type { Socket } from "node:net";
import { resolve } from "node:path";
import { messageOf, SetupError } from "../../common/errors.js";
import { networkOf } from "../../server/addresses.js";
import type { GatewayHost } from "../../server/gateway.js";
import { readKeyFile } from "./key-file.js";
import { PendingRequests } from "./pending-requests.js";
import type { Proxies } from "./proxies.js";

// A browser opens up to six sockets for a page's files, besides the one that it plays on.
const SOCKETS_PER_CONNECTION = 10;
// Room for pages, probes and refusals on a server that has all the players it allows.
const SPARE_SOCKETS = 1000;
const MOST_HEADERS = 100;
const REQUEST_MS = 30_000;
const UNREAD_RESPONSE_MS = 120_000;
const CERTIFICATE_POLL_MS = 5000;

/** An HTTP or HTTPS server, with limits on the sockets that have not asked for anything yet. */
export class HttpServer {
  readonly #sockets = new Set<Socket>();
  readonly #counts = new Map<string, number>();

  private constructor(
    readonly server: Server,
    readonly scheme: "http" | "https",
    private readonly host: GatewayHost,
    private readonly proxies: Proxies,
  ) {
    const { gatekeeper } = host;
    const { connections } = gatekeeper.limits;
    if (connections > 0) server.maxConnections = connections + SPARE_SOCKETS;
    server.maxHeadersCount = MOST_HEADERS;
    server.timeout = UNREAD_RESPONSE_MS;
    server.on("drop", () => gatekeeper.refuse("connections"));
    server.on("connection", (socket) => this.#track(socket));
  }

  /** Throws `SetupError` if the certificate or key is no good. */
  static async create(host: GatewayHost, proxies: Proxies): Promise<HttpServer> {
    const helloMs = Math.ceil(host.gatekeeper.limits.helloSeconds * 1000);
    const options = {
      headersTimeout: helloMs,
      requestTimeout: helloMs && helloMs + REQUEST_MS,
      connectionsCheckingInterval: 1000,
      ServerResponse: new PendingRequests(host.gatekeeper, proxies).responseClass(),
    };
    const { cert, key } = host.settings.tls;
    if (!cert && !key) return new HttpServer(createServer(options), "http", host, proxies);
    if (!cert || !key) throw new SetupError("TLS needs both tls.cert and tls.key.");
    const server = await createSecureServer(host, options, cert, key);
    return new HttpServer(server, "https", host, proxies);
  }

  /** Answers a socket's requests one at a time, so that a client that does not read gets no more. */
  onRequest(listener: RequestListener): void {
    this.server.on("request", (request, response) => {
      if (response.socket) listener(request, response);
      else response.once("socket", () => request.socket.destroyed || listener(request, response));
    });
  }

  /** Stops listening, and ends the sockets that have not closed within `graceMs`. */
  async close(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.#sockets.forEach((socket) => socket.destroy()), graceMs);
    await new Promise((done) => this.server.close(done));
    clearTimeout(timer);
  }

  #track(socket: Socket): void {
    const { gatekeeper } = this.host;
    const address = socket.remoteAddress;
    if (address === undefined) return void socket.destroy();
    const network = networkOf(address);
    const count = this.#counts.get(network) ?? 0;
    const limit = gatekeeper.limits.connectionsPerIp * SOCKETS_PER_CONNECTION;
    if (limit > 0 && count >= limit && !this.proxies.trusts(address)) {
      gatekeeper.refuse("connections-per-ip", address);
      return void socket.destroy();
    }
    this.#sockets.add(socket);
    this.#counts.set(network, count + 1);
    socket.on("close", () => {
      this.#sockets.delete(socket);
      const left = this.#counts.get(network)! - 1;
      if (left === 0) this.#counts.delete(network);
      else this.#counts.set(network, left);
    });
  }
}

async function createSecureServer(
  { directory, logger }: GatewayHost,
  options: ServerOptions,
  cert: string,
  key: string,
): Promise<Server> {
  const https = await import("node:https");
  const server = https.createServer({ ...options, handshakeTimeout: options.headersTimeout });
  const load = (): void => {
    const pair = {
      cert: readKeyFile(directory, cert, "tls.cert"),
      key: readKeyFile(directory, key, "tls.key"),
    };
    try {
      server.setSecureContext(pair);
    } catch (error) {
      throw new SetupError(
        `tls.cert and tls.key must be a certificate and its unencrypted key, in PEM form (${messageOf(error)}).`,
      );
    }
  };
  const reload = (): void => {
    try {
      load();
      logger.info("Loaded the renewed TLS certificate.");
    } catch (error) {
      logger.warn(`The old TLS certificate stays in use. ${messageOf(error)}`);
    }
  };
  load();
  for (const path of [resolve(directory, cert), resolve(directory, key)]) {
    watchFile(path, { interval: CERTIFICATE_POLL_MS, persistent: false }, reload);
    server.on("close", () => unwatchFile(path, reload));
  }
  return server;
}

import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { WebSocketServer, type ServerOptions } from "ws";
import { SetupError } from "../../common/errors.js";
import type { Gateway, GatewayHost } from "../../server/gateway.js";
import { listen } from "../listen.js";
import { ClientSocket, SWEEP_MS, WebClient, type ClientContext } from "./client.js";
import { identifyByToken, type IdentifyHello } from "./hello.js";
import { HttpServer } from "./http-server.js";
import { compileOrigins } from "./origins.js";
import { CloseCode, Outbox, SocketOutput } from "./outbox.js";
import { Pages } from "./pages.js";
import { answer, answerUpgrade, PROBES, type Answer } from "./probes.js";
import { loadProxies, type Proxies } from "./proxies.js";

/** How long a client that was told to go may take to read why. */
const CLOSE_MS = 2000;
const STOP_MS = 1000;
const NOT_RUNNING: Answer = { status: 503, body: "The server is starting or stopping.\n" };

/** The gateway for WebSocket clients, which also serves the pages, the probes and the metrics. */
export function createWebGateway(): Gateway {
  let site: Site | null = null;
  return {
    get playUrl() {
      return site && `${site.origin.replace("http", "ws")}/play`;
    },
    prepare: async (host) => void (site = await Site.open(host)),
    start: async () => site?.start(),
    flush: () => site?.outbox.flush(),
    stop: async () => site?.stop(),
  };
}

/** Everything that answers on the web port. */
class Site implements ClientContext {
  /** `http://HOST:PORT`, with the port that was bound. */
  origin = "";
  readonly outbox: Outbox;
  readonly clients = new Set<WebClient>();
  readonly #webSockets: WebSocketServer;
  readonly #allowsOrigin: (request: IncomingMessage) => boolean;
  /** Null except between the start and the stop. */
  #pages: Pages | null = null;
  #sweeper: NodeJS.Timeout | null = null;

  private constructor(
    readonly host: GatewayHost,
    readonly identify: IdentifyHello,
    private readonly proxies: Proxies,
    private readonly http: HttpServer,
  ) {
    const { backlogBytes, messageBytes } = host.gatekeeper.limits;
    this.outbox = new Outbox(backlogBytes);
    this.#allowsOrigin = compileOrigins(host.settings.allowedOrigins);
    this.#webSockets = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: messageBytes,
      closeTimeout: CLOSE_MS,
      WebSocket: ClientSocket,
    } as ServerOptions);
    http.server.on("upgrade", (request, socket, head) =>
      this.#upgrade(request, socket as Socket, head),
    );
    http.onRequest((request, response) => {
      this.#serve(request, response).catch((error: unknown) => {
        host.logger.error("Error in answering an HTTP request:", error);
        if (response.headersSent) response.destroy();
        else answer(response, { status: 500, body: "Something went wrong.\n" });
      });
    });
  }

  /** Binds the port. Until `start`, only the probes answer. */
  static async open(host: GatewayHost): Promise<Site> {
    const { settings, log, logger } = host;
    const secrets = [settings.metrics.token, settings.login.secret, settings.admin.secret];
    for (const secret of secrets) log.hide(secret ?? "");
    const identify = await loadLoginMode(host);
    const proxies = await loadProxies(settings.trustedProxies);
    const http = await HttpServer.create(host, proxies);
    try {
      const site = new Site(host, identify, proxies, http);
      const address = await listen(http.server, settings.host, settings.port, "port");
      site.origin = `${http.scheme}://${address}`;
      // Running out of file descriptors is reported here, and must not end the process.
      http.server.on("error", (error) => logger.error("Cannot accept a connection:", error));
      return site;
    } catch (error) {
      await http.close(0);
      throw error;
    }
  }

  start(): void {
    this.#pages = new Pages(this.host);
    this.#pages.admin?.announce(this.origin);
    this.#sweeper = setInterval(() => this.clients.forEach((client) => client.sweep()), SWEEP_MS);
    this.host.log.print(`Listening on ${this.origin}`);
  }

  async stop(): Promise<void> {
    if (this.#sweeper) clearInterval(this.#sweeper);
    this.#pages?.admin?.close();
    this.#pages = null;
    for (const client of this.clients) client.kick("The server is stopping.", CloseCode.goingAway);
    await this.http.close(STOP_MS);
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = pathOf(request);
    const probe = PROBES.get(path);
    const address = this.proxies.addressOf(request);
    // A monitor may share its address with visitors, and must not take their load for a fault.
    const tooMany = probe ? null : this.host.gatekeeper.takeRequest(address);
    if (tooMany !== null) {
      answer(response, { status: 429, body: `${tooMany}\n`, headers: { "Retry-After": "10" } });
    } else if (probe && request.method !== "GET" && request.method !== "HEAD") {
      answer(response, { status: 405, body: "Use GET.\n", headers: { Allow: "GET, HEAD" } });
    } else if (probe) {
      answer(response, await probe(this.host, request));
    } else if (path === "/play") {
      const body = "Connect here with a WebSocket.\n";
      answer(response, { status: 426, body, headers: { Upgrade: "websocket" } });
    } else if (this.#pages) {
      await this.#pages.handle(path, request, response, address);
    } else {
      answer(response, NOT_RUNNING);
    }
  }

  #answerInPlaceOfUpgrade(request: IncomingMessage): Answer | Promise<Answer> | null {
    const { gatekeeper, health } = this.host;
    const path = pathOf(request);
    // Some monitors, Java's HTTP client for one, offer to upgrade every request to HTTP/2.
    const probe = PROBES.get(path);
    if (probe) return probe(this.host, request);
    if (path !== "/play") return { status: 404, body: "Connect to /play.\n" };
    if (!this.#allowsOrigin(request)) {
      return { status: 403, body: gatekeeper.refuse("origin", this.proxies.addressOf(request)) };
    }
    return this.#pages === null || health.phase === "stopping" ? NOT_RUNNING : null;
  }

  #upgrade(request: IncomingMessage, socket: Socket, head: Buffer): void {
    const { gatekeeper, logger } = this.host;
    const other = this.#answerInPlaceOfUpgrade(request);
    if (other) {
      socket.on("error", () => socket.destroy());
      return void Promise.resolve(other).then(
        (reply) => answerUpgrade(socket, reply),
        (error: unknown) => {
          logger.error("Error in answering an HTTP request:", error);
          socket.destroy();
        },
      );
    }
    const address = this.proxies.addressOf(request);
    this.#webSockets.handleUpgrade(request, socket, head, (webSocket) => {
      const pass = gatekeeper.admit(address, "web");
      if (typeof pass !== "string") {
        return void new WebClient(this, webSocket as ClientSocket, socket, pass, address);
      }
      // A browser cannot read an HTTP refusal of a WebSocket, so the reason goes in a kick.
      webSocket.on("error", () => webSocket.terminate());
      new SocketOutput(this.outbox, webSocket, socket, null).refuse(pass, CloseCode.tryAgainLater);
    });
  }
}

function pathOf({ url = "" }: IncomingMessage): string {
  return url.split("?", 1)[0]!;
}

async function loadLoginMode({
  settings: { login },
  directory,
  logger,
}: GatewayHost): Promise<IdentifyHello> {
  if (login.mode === "jwt") {
    return (await import("./jwt.js")).createJwtLogin(login, directory, logger);
  }
  if (login.secret || login.publicKey || login.jwksUrl) {
    throw new SetupError(
      'login has a key for JWTs, but anyone could still join by name. Set login.mode to "jwt", or remove the key.',
    );
  }
  return identifyByToken;
}

import type { IncomingMessage, ServerResponse } from "node:http";
import type { GatewayHost } from "../../server/gateway.js";
import { AdminApi } from "./admin/api.js";
import { readPageFiles, type PageFile } from "./page-files.js";
import { checkedSources, contentPolicy, sourcesOfAddress } from "./page-policy.js";
import { answer } from "./probes.js";

const ADMIN_API = "/admin/api/";

const ALWAYS = new Map([
  ["Content-Security-Policy", contentPolicy()],
  ["X-Content-Type-Options", "nosniff"],
  ["Referrer-Policy", "no-referrer"],
  ["Cross-Origin-Resource-Policy", "same-origin"],
]);

/** Serves the game page, the admin page and their files. */
export class Pages {
  readonly #imageSources: readonly string[];
  readonly #socketSources: readonly string[];
  readonly admin: AdminApi | null;
  #files: Map<string, PageFile> | null = null;

  /** Throws `SetupError`. */
  constructor(private readonly host: GatewayHost) {
    const { pages, admin } = host.settings;
    this.#imageSources = checkedSources(pages.imageHosts, "pages.image-hosts", "http");
    this.#socketSources = checkedSources(pages.connectTo, "pages.connect-to", "ws");
    this.admin = admin.enabled ? new AdminApi(host) : null;
  }

  /** Answers any path, with a 404 if it is not a page's. `address` is the client's. */
  async handle(
    path: string,
    request: IncomingMessage,
    response: ServerResponse,
    address: string,
  ): Promise<void> {
    response.setHeaders(ALWAYS);
    if (this.admin && path.startsWith(ADMIN_API)) {
      return this.admin.handle(path.slice(ADMIN_API.length), request, response, address);
    }
    // The page's links are relative, and would miss from one folder down.
    if (this.admin && path === "/admin/")
      return answer(response, { status: 308, body: "", headers: { Location: "../admin" } });

    const file = (this.#files ??= this.#readFiles()).get(path);
    if (!file || (path === "/admin" && !this.admin))
      return answer(response, { status: 404, body: "Not found.\n" });
    if (request.method !== "GET" && request.method !== "HEAD") {
      return answer(response, { status: 405, body: "Use GET.\n", headers: { Allow: "GET, HEAD" } });
    }
    if (path === "/") response.setHeader("Content-Security-Policy", this.#gamePolicy());
    const gzip = /\bgzip\b(?!;\s*q=0(\.0*)?(,|$))/.test(String(request.headers["accept-encoding"]));
    const body = gzip ? file.gzipped : file.plain;
    response.writeHead(200, {
      "Content-Type": file.type,
      "Content-Length": body.length,
      // An asset's name holds a hash of its content.
      "Cache-Control": path.startsWith("/assets/")
        ? "public, max-age=31536000, immutable"
        : "no-cache",
      Vary: "Accept-Encoding",
      ...(gzip && { "Content-Encoding": "gzip" }),
    });
    response.end(body);
  }

  /** Ends the admin page's sessions and streams. */
  #readFiles(): Map<string, PageFile> {
    const { settings, networkId: network } = this.host;
    const { mode, url } = settings.login;
    return readPageFiles(settings.pages.title, { mode, url, network });
  }

  /** The game page may follow a transfer to any server of the network. */
  #gamePolicy(): string {
    const peers = this.host.server.network.servers.flatMap(({ address }) =>
      sourcesOfAddress(address),
    );
    // Starting the worker that meshes chunks takes a trusted address.
    return contentPolicy(this.#imageSources, [...this.#socketSources, ...peers], "mesher");
  }
}

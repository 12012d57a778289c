import type { TestServer, TestServerOptions } from "pailkit/testing";
import { pluginFiles, tempFolder } from "./folder.js";
import { startServer } from "./server.js";

/** A one-file plugin whose class has these members, with all of Pailkit as `P`. */
export function plugin(name: string, members = "", { manifest = "", top = "" } = {}) {
  const main = `import * as P from "pailkit"; ${top}
export default class ${name} extends P.ServerPlugin {
${members}
}`;
  return pluginFiles(name, main, manifest);
}

/** Members that log each step of a plugin's life, with `tag` after it. */
export function lifecycle(tag = "") {
  const steps = ["onLoad", "onEnable", "onDisable"];
  return steps.map((step) => `${step}() { this.logger.info("${step}${tag}"); }`).join("\n");
}

/** A server on a folder with these files. Plugins may fail to start. */
export async function serverWith(
  files: Record<string, string | Uint8Array>,
  options: TestServerOptions = {},
) {
  return startServer({ directory: tempFolder(files), allowFailedPlugins: true, ...options });
}

/** What plugins have logged at the level INFO, as `Name message`, from line `from` of the log on. */
export function said(server: TestServer, from = 0) {
  const isPlugin = (name: string) => name !== "Server";
  return server.log.slice(from).flatMap((line) => {
    const [, name, message] = /^INFO \[(.+?)\] (.*)$/s.exec(line) ?? [];
    return name && isPlugin(name) ? `${name} ${message}` : [];
  });
}

/** What plugins log at the level INFO during `action`. */
export async function saidDuring(server: TestServer, action: () => unknown) {
  const from = server.log.length;
  await action();
  return said(server, from);
}

export function states(server: TestServer) {
  return Object.fromEntries(server.server.plugins.list.map(({ name, state }) => [name, state]));
}

export function problemOf(server: TestServer, name: string) {
  return server.server.plugins.list.find((info) => info.name === name)?.problem;
}

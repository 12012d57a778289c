import { InvalidArgumentError, type Command } from "commander";
import type { SettingsOverrides } from "../gateways/index.js";

export interface ListenOptions {
  readonly port?: number;
  readonly host?: string;
  readonly javaPort?: number;
}

/** Adds the options that say where a server listens. */
export function addListenOptions(command: Command): Command {
  return command
    .option("--port <n>", "the port for browsers and WebSocket clients; 0 picks a free one", port)
    .option("--host <h>", "the address to listen on; 0.0.0.0 lets other machines connect")
    .option("--java-port <n>", "also serve Minecraft Java Edition, on this port", port);
}

export function listenOverrides({ port, host, javaPort }: ListenOptions): SettingsOverrides {
  return { port, host, java: javaPort === undefined ? undefined : { port: javaPort } };
}

export function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a whole number from 0 to 65535.");
}

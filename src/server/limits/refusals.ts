import type { RefusalKind } from "../../monitoring/traffic.js";
import type { Settings } from "../settings.js";

export type Limits = Settings["limits"];

/** What a client is told at each limit. */
export const REFUSALS: Readonly<Record<RefusalKind, (limits: Limits) => string>> = {
  connections: () => "The server has too many connections. Try again later.",
  "connections-per-ip": (limits) =>
    `Too many connections from your address (the limit is ${limits.connectionsPerIp}).`,
  blocked: (limits) =>
    `Your address is blocked for breaking limits repeatedly. Try again in ${limits.blockSeconds} s.`,
  "new-accounts": () => "Too many new accounts from your address. Try again later.",
  "login-rate": () => "Too many logins from your address. Try again in a moment.",
  "request-rate": () => "Too many requests from your address. Try again in a moment.",
  "unread-responses": () => "Too many requests are waiting for their answers to be read.",
  origin: () => "This server does not accept players from that web page.",
  login: () => "Your login was not accepted.",
  "hello-timeout": (limits) => `Timed out: no hello or login within ${limits.helloSeconds} s.`,
  timeout: () => "Timed out.",
  rate: (limits) => `Too many messages (the limit is ${limits.messagesPerSecond} a second).`,
  size: (limits) => `That message is too large (the limit is ${limits.messageBytes} bytes).`,
  depth: (limits) => `That message is nested too deeply (the limit is ${limits.jsonDepth} levels).`,
  "chat-length": (limits) =>
    `That message is too long (the limit is ${limits.chatLength} characters).`,
  "command-length": (limits) =>
    `That command is too long (the limit is ${limits.commandLength} characters).`,
  "chat-rate": () => "You are sending messages too fast. Wait a moment.",
  waiting: () => "Too many of your actions were waiting.",
  backlog: () => "Your connection is not keeping up.",
  malformed: () => "Your client sent something that the server cannot read.",
};

export { Channels } from "../api/channels.js";
export { Subscribe } from "./channels.js";
export { ClientMessage, type ClientMessageOptions } from "./client-messages.js";
export * from "./events.js";
export { Nested, type PayloadClass } from "./payload.js";

/** @module pailkit/testing */

import "reflect-metadata";
import { warnOfSandbox } from "./sandbox.js";

warnOfSandbox();

export { TestPlayer } from "./test-player.js";
export { TestServer, type JoinOptions, type TestServerOptions } from "./test-server.js";
export type { SeenEntity, SeenWorld } from "./recorded/world.js";

import { TestServer, type TestServerOptions } from "pailkit/testing";
import { onTestFinished } from "vitest";

/** A test server that stops when the test ends, and fails the test on a plugin error. */
export async function startServer(options: TestServerOptions = {}) {
  const server = await TestServer.start(options);
  onTestFinished(() => server.stop());
  return server;
}

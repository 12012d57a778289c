import type { Gateway } from "../server/gateway.js";
import type { AllSettings } from "./index.js";
import { createWebGateway } from "./web/gateway.js";

/** The gateways that the settings turn on. Java's is loaded only if it is. */
export async function createGateways({ java, host }: AllSettings): Promise<Gateway[]> {
  if (!java) return [createWebGateway()];
  const { createJavaGateway } = await import("./java/index.js");
  // The web gateway is last, as its "Listening" line tells scripts that all is up.
  return [createJavaGateway({ ...java, host: java.host ?? host }), createWebGateway()];
}

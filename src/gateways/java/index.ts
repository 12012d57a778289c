import { JavaGateway } from "./gateway.js";
import type { JavaSettings } from "./settings.js";

export type { JavaGateway, JavaSettings };

export function createJavaGateway(settings: JavaSettings): JavaGateway {
  return new JavaGateway(settings);
}

import { V26_1 } from "./v26-1.js";
import { V26_2 } from "./v26-2.js";
import { V26_3 } from "./v26-3.js";

/** Oldest first. Pailkit's own blocks, items and entities are those of the last. */
export const ALL_CHANGES = [V26_1, V26_2, V26_3] as const;

import { check, type Reader } from "../bytes.js";
import type { Context, Layouts } from "../context.js";
import { COMMON, CONFIGURATION, LOGIN, STATUS } from "./connection.js";
import { EFFECTS } from "./effects.js";
import { ENTITIES } from "./entities.js";
import { HUD } from "./hud.js";
import { PLAYER } from "./player.js";
import { WORLD } from "./world.js";

const PLAY: Layouts = {
  ...{ ...COMMON, ...WORLD, ...PLAYER, ...ENTITIES, ...EFFECTS, ...HUD },
  bundle_delimiter: () => ({}),
  start_configuration: () => ({}),
  pong_response: (r) => ({ id: r.long() }),
};

const PHASES = { status: STATUS, login: LOGIN, configuration: CONFIGURATION, play: PLAY };
export type Phase = keyof typeof PHASES;

/** Shorter names, so that a kick is a `disconnect` in every phase. */
const ALIASES = {
  "status status_response": "status",
  "status pong_response": "pong",
  "login login_disconnect": "disconnect",
};

/** Reads one packet to its last byte. A packet without a layout here is a fault. */
export function readPacket(r: Reader, phase: Phase, c: Context) {
  const name = c.version.name(`${phase} to client`, r.varInt());
  check(name in PHASES[phase], `the reader knows no packet ${name} in ${phase}`);
  try {
    const fields = PHASES[phase][name](r, c);
    r.end("the packet");
    return { name: (ALIASES[`${phase} ${name}`] ?? name) as string, phase, fields };
  } catch (fault) {
    (fault as Error).message += ` (in ${name} of ${c.version.release})`;
    throw fault;
  }
}

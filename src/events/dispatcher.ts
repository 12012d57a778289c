import { PHASE, Phase, type GameEvent } from "../api/events/event.js";
import type { Handler } from "./handler-table.js";

/** Calls a fixed list of handlers with one event, without waiting for any. */
export type Dispatcher = (event: GameEvent) => void;

/** Where a dispatcher sends what its handlers leave behind. */
export interface Outcomes {
  /** What a handler returned, which may be a promise. */
  returned(handler: Handler, result: unknown): void;
  threw(handler: Handler, error: unknown): void;
}

/**
 * Writes the loop over `handlers` out as a function of its own. In one shared loop the engine sees
 * every event class and handler at the same call, and can specialise for none; here it inlines them,
 * which is several times faster. The source holds only indexes, never a plugin's text.
 */
export function compileDispatcher(
  handlers: readonly Handler[],
  cancellable: boolean,
  outcomes: Outcomes,
): Dispatcher {
  const enter = (phase: Phase): string => (cancellable ? `event[PHASE] = ${phase};` : "");
  const constants = handlers.map(
    (_, i) => `const handler${i} = handlers[${i}], call${i} = handler${i}.call;`,
  );
  const steps = handlers.map(
    ({ phase, ignoreCancelled }, i) => `
      ${phase === handlers[i - 1]?.phase ? "" : enter(phase)}
      if (handler${i}.active ${ignoreCancelled ? "&& !event.cancelled" : ""}) {
        try {
          const result = call${i}(event);
          if (typeof result === "object" && result !== null) outcomes.returned(handler${i}, result);
        } catch (error) {
          outcomes.threw(handler${i}, error);
        }
      }`,
  );
  // The engine shares what it has learned between functions of equal source, so each gets a number.
  const source = `${constants.join("\n")}
    return function dispatch${++compiled}(event) { ${steps.join("")} ${enter(Phase.Over)} };`;
  return new Function("handlers", "outcomes", "PHASE", source)(
    handlers,
    outcomes,
    PHASE,
  ) as Dispatcher;
}

let compiled = 0;

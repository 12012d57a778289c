import type { CommandsIntent, CommandsView, Completions } from "../../api/commands/completions.js";

/** Asks for a test player's completions, and waits for the answers. */
export class RecordingCommandsView implements CommandsView {
  readonly #waiting = new Map<number | string, (completions: Completions) => void>();
  #nextId = 1;

  showCompletions(id: number | string, completions: Completions): void {
    this.#waiting.get(id)?.(completions);
    this.#waiting.delete(id);
  }

  complete(send: (intent: CommandsIntent) => unknown, line: string): Promise<Completions> {
    const id = this.#nextId++;
    return new Promise((resolve) => {
      this.#waiting.set(id, resolve);
      send({ type: "complete", id, line });
    });
  }
}

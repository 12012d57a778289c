import type { CommandTreeNode, Completions } from "../../../api/commands/completions.js";
import type { Intent } from "../../../server/gateway.js";
import type { Handlers } from "../codec/inbound.js";
import { commandTree, suggestions } from "../packets/commands.js";
import { entityEvent } from "../packets/entities.js";
import type { Output } from "./output.js";

const RANKS = { none: 24, gameMaster: 26 };

/** The command tree, which the game parses by itself, and suggestions, which it asks for. */
export class JavaCommands {
  /** The game drops every question but its last. */
  #asked: { id: number; length: number } | null = null;
  #mayChangeMode = false;

  readonly handlers: Handlers = {
    chat_command: ({ command }) => this.#run(command),
    chat_command_signed: ({ command }) => this.#run(command),
    // The game mode switcher, F3 + F4.
    change_game_mode: ({ mode }) => this.#run(`gamemode ${mode}`),
    command_suggestion: ({ id, text }) => {
      this.#asked = { id, length: text.length };
      this.intend({ type: "complete", id, line: text });
    },
  };

  constructor(
    private readonly output: Output,
    private readonly intend: (intent: Intent) => void,
    private readonly ownEntity: () => number,
  ) {}

  showCompletions(id: number | string, completions: Completions): void {
    if (this.#asked?.id !== id) return;
    this.output.send(
      suggestions(this.#asked.id, this.#asked.length - completions.start, completions),
    );
    this.#asked = null;
  }

  showTree(commands: readonly CommandTreeNode[]): void {
    this.output.sendShared(commands, () => [commandTree(commands)]);
    this.#mayChangeMode = commands.some(({ name }) => name === "gamemode");
    this.restore();
  }

  /**
   * The game offers its mode switcher, and takes selectors such as `@a` to be valid, only from a
   * certain rank, which it forgets on a change of world. The rank grants nothing on the server.
   */
  restore(): void {
    const entityId = this.ownEntity();
    if (entityId === 0) return;
    this.output.send(entityEvent(entityId, this.#mayChangeMode ? RANKS.gameMaster : RANKS.none));
  }

  /** The game has removed one slash, and the server removes one too: `//wand` keeps its second. */
  #run(command: string): void {
    this.intend({ type: "command", line: `/${command}` });
  }
}

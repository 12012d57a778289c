import type { CommandTreeNode, Completions } from "../../../api/commands/completions.js";
import type { Intent } from "../../../server/gateway.js";
import type { Handlers } from "../codec/inbound.js";
import { textNbt } from "../codec/text.js";
import { parserOf } from "./command-parsers.js";
import type { Output } from "./output.js";

const RANKS = { none: 24, gameMaster: 26 };

enum NodeType {
  Root,
  Literal,
  Argument,
}

/** The command tree, which the game parses by itself, and suggestions, which it asks for. */
export class JavaCommands {
  /** The game drops every question but its last. */
  #asked: { id: number; length: number } | null = null;
  #mayChangeMode = false;

  readonly handlers: Handlers = {
    chat_command: ({ command }) => this.#run(command),
    chat_command_signed: ({ command }) => this.#run(command),
    // The game mode switcher, F3 + F4.
    change_gamemode: ({ mode }) => this.#run(`gamemode ${mode}`),
    tab_complete: ({ transactionId: id, text }) => {
      this.#asked = { id, length: text.length };
      this.intend({ type: "complete", id, line: text });
    },
  };

  constructor(
    private readonly output: Output,
    private readonly intend: (intent: Intent) => void,
    private readonly ownEntity: () => number,
  ) {}

  showCompletions(id: number | string, { start, suggestions }: Completions): void {
    if (this.#asked?.id !== id) return;
    this.output.send("tab_complete", {
      transactionId: id,
      start,
      length: this.#asked.length - start,
      matches: suggestions.map(({ text, tooltip }) => ({
        match: text,
        tooltip: tooltip ? textNbt(tooltip) : undefined,
      })),
    });
    this.#asked = null;
  }

  showTree(commands: readonly CommandTreeNode[]): void {
    const { framer } = this.output;
    this.output.sendFramed(
      framer.once(commands, () => framer.packet("declare_commands", flatten(commands))),
    );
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
    const entityStatus = this.#mayChangeMode ? RANKS.gameMaster : RANKS.none;
    this.output.send("entity_status", { entityId, entityStatus });
  }

  /** The game has removed one slash, and the server removes one too: `//wand` keeps its second. */
  #run(command: string): void {
    this.intend({ type: "command", line: `/${command}` });
  }
}

function flatten(commands: readonly CommandTreeNode[]): object {
  const nodes: object[] = [];
  const indices = new Map<CommandTreeNode, number>();
  const add = (node: CommandTreeNode): number => {
    let index = indices.get(node);
    if (index !== undefined) return index;
    const { name, shape, executable } = node;
    const asks = shape !== null && node.suggests;
    const children = node.children.map(add);
    index = nodes.length;
    nodes.push({
      flags: flagsOf(shape ? NodeType.Argument : NodeType.Literal, executable, asks),
      children,
      extraNodeData: {
        name,
        ...(shape && parserOf(shape)),
        suggestionType: "minecraft:ask_server",
      },
    });
    indices.set(node, index);
    return index;
  };
  const children = commands.map(add);
  nodes.push({ flags: flagsOf(NodeType.Root, false, false), children });
  return { nodes, rootIndex: nodes.length - 1 };
}

function flagsOf(type: NodeType, executable: boolean, asks: boolean): object {
  return {
    unused: 0,
    allows_restricted: 0,
    has_custom_suggestions: Number(asks),
    has_redirect_node: 0,
    has_command: Number(executable),
    command_node_type: type,
  };
}

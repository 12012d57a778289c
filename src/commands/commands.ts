import type { CommandsUpdate, CommandTreeNode, Completions } from "../api/commands/completions.js";
import { quoted } from "../api/commands/errors.js";
import { LineReader } from "../api/commands/reader.js";
import type { CommandResult } from "../api/commands/result.js";
import type { CommandSender } from "../api/command-sender.js";
import type { Player } from "../api/player.js";
import { Color } from "../api/text.js";
import { nearest } from "../common/nearest.js";
import type { Scope } from "../common/scope.js";
import { Viewable, type Slot } from "../viewers/viewable.js";
import type { ViewTracker } from "../viewers/view-tracker.js";
import { clientTree } from "./client-tree.js";
import { completeArguments, mergeOffers } from "./completion.js";
import type { CommandSource } from "./entry.js";
import { UnknownCommandEvent } from "./events.js";
import { Execution } from "./execution.js";
import { Labels } from "./labels.js";
import { Parser, type ParserHost } from "./parser.js";
import { PluginCommands } from "./plugin-commands.js";

const TREE_SLOT: Slot<readonly CommandTreeNode[], CommandsUpdate> = {
  diff: (_before, commands) => (commands ? [{ type: "command_tree", commands }] : []),
  // So that a reload on a full server does not stall a tick.
  perTick: 50,
};

/** Deep enough for any chain of aliases, and far from the end of the stack. */
const MAX_DEPTH = 64;

/** Nobody types more than this, and a client asks again at every key. */
const MAX_COMPLETED_LENGTH = 2048;

/** One server's commands. */
export class Commands {
  readonly #labels = new Labels(() => (this.#allStale = true));
  /** Shown to the clients that keep a tree of their own. */
  readonly tree: Viewable<readonly CommandTreeNode[], CommandsUpdate>;
  #allStale = false;
  #depth = 0;

  constructor(
    private readonly host: ParserHost,
    views: ViewTracker<CommandsUpdate>,
  ) {
    this.tree = new Viewable(views, TREE_SLOT, (player) =>
      clientTree(this.#labels.holders, player),
    );
  }

  /** The commands of one plugin. Call it once for a scope. */
  bind(scope: Scope, source: CommandSource = { name: scope.name }): PluginCommands {
    return new PluginCommands(scope, source, this.#labels, (sender, line) =>
      this.complete(sender, line),
    );
  }

  /**
   * Runs a line, with or without its slash. Unless an argument's type is async, the executor has
   * started when this returns. No typed line makes it reject.
   */
  dispatch(sender: CommandSender, line: string): Promise<CommandResult> {
    if (this.#depth >= MAX_DEPTH) {
      throw new RangeError(`Commands ran one another ${MAX_DEPTH} deep. Does one run itself?`);
    }
    const { label: typed, start, end } = readLabel(line);
    const label = this.#meant(typed);
    const entry = this.#labels.holders.get(label);
    this.#depth++;
    try {
      if (!entry) return Promise.resolve(this.#unknown(sender, label, line.slice(start)));
      const parser = new Parser(
        this.host,
        sender,
        label,
        line,
        entry.source.reserved !== undefined,
      );
      return Promise.resolve(new Execution(entry, parser, end).start());
    } finally {
      this.#depth--;
    }
  }

  /** What could follow a line, with or without its slash. No typed line makes it reject. */
  async complete(sender: CommandSender, line: string): Promise<Completions> {
    if (line.length > MAX_COMPLETED_LENGTH) return mergeOffers(line, []);
    const { label: typed, start, end } = readLabel(line);
    if (end === line.length) {
      const suggestions = this.#offeredLabels(sender, typed).map((text) => {
        const tooltip = this.#labels.holders.get(text)!.command.description;
        return tooltip ? { text, tooltip } : { text };
      });
      return mergeOffers(line, [{ start, suggestions }]);
    }
    const label = this.#meant(typed);
    const entry = this.#labels.holders.get(label);
    if (!entry?.root.canUse(sender)) return mergeOffers(line, []);
    return completeArguments(entry, new Parser(this.host, sender, label, line), end);
  }

  /** Sends the tree again soon, to one player or to all, since what they may run has changed. */
  refresh(player: Player | null): void {
    if (player) this.tree.refresh(player);
    else this.#allStale = true;
  }

  tick(): void {
    if (this.#allStale) this.tree.refresh();
    this.#allStale = false;
  }

  /** A line's own slash is optional, so `/wand` may stand for the label `wand` or for `/wand`. */
  #meant(typed: string): string {
    const spellings = [typed, `/${typed}`, typed.replace(/^\//, "")];
    return spellings.find((label) => this.#labels.holders.has(label)) ?? typed;
  }

  /** A prefixed label is offered once its colon is typed, or if the plain one runs something else. */
  #offeredLabels(sender: CommandSender, typed: string): string[] {
    const { holders } = this.#labels;
    const offered: string[] = [];
    for (const [label, entry] of holders) {
      if (!label.startsWith(typed)) continue;
      const isSpare =
        label.startsWith(entry.prefix) && holders.get(label.slice(entry.prefix.length)) === entry;
      if ((!isSpare || typed.includes(":")) && entry.root.canUse(sender)) offered.push(label);
    }
    return offered;
  }

  #unknown(sender: CommandSender, label: string, line: string): CommandResult {
    const suggestion = nearest(
      label,
      this.#offeredLabels(sender, label.slice(0, label.lastIndexOf(":") + 1)),
    );
    const hint = suggestion ? `Did you mean /${suggestion}?` : "Type /help for a list.";
    const message = `${Color.RED}Unknown command ${quoted(label)}. ${hint}`;
    const event = this.host.server.events.call(
      new UnknownCommandEvent(sender, label, line, message),
    );
    if (event.message !== null) sender.sendMessage(event.message);
    return { status: "unknown", ok: false, suggestion };
  }
}

function readLabel(line: string): { label: string; start: number; end: number } {
  const reader = new LineReader(line);
  reader.skipSpaces();
  if (reader.peek() === "/") reader.skip();
  reader.skipSpaces();
  const start = reader.getCursor();
  return { label: reader.readWord().toLowerCase(), start, end: reader.getCursor() };
}

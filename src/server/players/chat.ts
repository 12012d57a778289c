import type { CommandsIntent, CommandsUpdate } from "../../api/commands/completions.js";
import type { Player } from "../../api/player.js";
import { PlayerState, type PlayerFeature, type Viewer } from "../../api/player-feature.js";
import type { MessageTable } from "../../common/message-table.js";
import { cleanTypedText } from "../../common/typed-text.js";
import { PlayerChatEvent, PlayerCommandEvent } from "../../events/player-events.js";
import type { Intent } from "../gateway.js";
import type { Services } from "../services.js";
import { limitMs } from "../settings.js";

type TypedLine = Extract<Intent, { type: "chat" | "command" }>;

/** Lifts `limits.chat-per-minute`. */
export const UNLIMITED_CHAT = "pailkit.chat.unlimited";

const MOST_WAITING = 1000;

/** What players type: chat, commands, and the start of a command to complete. */
export class Chat implements PlayerFeature<CommandsUpdate> {
  readonly players = new PlayerState<ChatQueue>();
  readonly intents: MessageTable<TypedLine | CommandsIntent, Player> = {
    chat: (player, intent) => this.players.of(player).handle(intent),
    command: (player, intent) => this.players.of(player).handle(intent),
    complete: (player, intent) => this.players.of(player).complete(intent),
  };

  constructor(private readonly services: Services) {}

  login(player: Player, viewer: Viewer<CommandsUpdate>): void {
    this.players.set(player, new ChatQueue(this.services, player, viewer));
  }

  join(player: Player): void {
    const { playerList, commands } = this.services;
    if (playerList.sessionOf(player)?.client.keepsCommandTree) commands.tree.show(player);
  }
}

/** One player's chat and commands, in the order typed. Each waits for the chat before it. */
class ChatQueue {
  /** Null unless a chat message is being decided. */
  #waiting: TypedLine[] | null = null;
  /** Chat messages, commands and completions that have not finished. */
  unfinished = 0;

  constructor(
    private readonly services: Services,
    private readonly player: Player,
    private readonly viewer: Viewer<CommandsUpdate>,
  ) {}

  handle(intent: TypedLine): void {
    const refusal = this.services.gatekeeper.checkLength(intent);
    if (refusal !== null) this.player.sendMessage(`§c${refusal}`);
    else if (this.#waiting === null) this.#start(intent);
    else if (this.#waiting.length < MOST_WAITING) this.#waiting.push(intent);
    else
      this.player.sendMessage("§cYour earlier messages are still waiting. This one was dropped.");
  }

  /** Completions do not wait for chat, and a line that is too long gets none. */
  complete(intent: CommandsIntent): void {
    const { commands, gatekeeper } = this.services;
    const { id, line } = intent;
    if (gatekeeper.checkLength(intent) !== null) {
      return this.viewer.show({ type: "completions", id, start: line.length, suggestions: [] });
    }
    const answer = async (): Promise<void> => {
      const completions = await commands.complete(this.player, line);
      this.viewer.show({ type: "completions", id, ...completions });
    };
    this.#track(answer());
  }

  #start(intent: TypedLine): void {
    if (intent.type === "command") this.#command(intent.line);
    else this.#track(this.#chatThenTheRest(intent));
  }

  async #chatThenTheRest(first: TypedLine): Promise<void> {
    const { pause } = this.services;
    const waiting = (this.#waiting = [first]);
    try {
      for (let intent; (intent = waiting.shift());) {
        while (pause.active) await pause.lifted();
        if (!this.player.online) return;
        if (intent.type === "command") this.#command(intent.line);
        else await this.#chat(cleanTypedText(intent.text).trim());
      }
    } finally {
      this.#waiting = null;
    }
  }

  async #chat(message: string): Promise<void> {
    if (message === "") return;
    const refusal = refusalToSpeak(this.services, this.player);
    if (refusal !== null) return this.player.sendMessage(`§c${refusal}`);
    const { events, pause, playerList, settings, console, scopes, scope } = this.services;
    const event = new PlayerChatEvent(this.player, message, playerList.players);
    const limit = limitMs(settings.limits.eventSeconds);
    if (!(await pause.decide(() => events.decide(event, limit)))) return;
    try {
      const line = event.format(this.player, event.message);
      playerList.tell(line, event.recipients);
      console.sendMessage(line);
    } catch (error) {
      (scopes.blame(error) ?? scope).report(error, "the format of a chat message");
    }
  }

  #command(typed: string): void {
    const { events, commands } = this.services;
    const line = withoutSlash(cleanTypedText(typed));
    const event = events.call(new PlayerCommandEvent(this.player, line));
    if (event.cancelled || !this.player.online) return;
    this.#track(commands.dispatch(this.player, `/${event.line}`));
  }

  #track(work: Promise<unknown>): void {
    this.unfinished++;
    work.then(
      () => this.unfinished--,
      (error: unknown) => {
        this.unfinished--;
        this.services.scope.report(error, `what ${this.player.name} typed`);
      },
    );
  }
}

/** Counts a line that a player wants others to read. If they may not send it, this gives the reason. */
export function refusalToSpeak({ access, gatekeeper }: Services, player: Player): string | null {
  const isCounted = gatekeeper.rates.chat !== null && !player.hasPermission(UNLIMITED_CHAT);
  return access.muteNotice(player) ?? (isCounted ? gatekeeper.takeChat(player.id) : null);
}

export function withoutSlash(line: string): string {
  return line.trimStart().replace(/^\//, "");
}

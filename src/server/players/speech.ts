import type { CommandsIntent, CommandsView } from "../../api/commands/completions.js";
import type { Player } from "../../api/player.js";
import { cleanTypedText } from "../../common/typed-text.js";
import { PlayerChatEvent, PlayerCommandEvent } from "../../events/player-events.js";
import type { Intent } from "../gateway.js";
import type { Services } from "../services.js";
import { limitMs } from "../settings.js";

type SpeechIntent = Extract<Intent, { type: "chat" | "command" }>;

const MOST_WAITING = 1000;

/** One player's chat and commands, in the order typed. Each waits for the chat before it. */
export class Speech {
  /** Null unless a chat message is being decided. */
  #waiting: SpeechIntent[] | null = null;
  /** Chat messages, commands and completions that have not finished. */
  unfinished = 0;

  constructor(
    private readonly services: Services,
    private readonly player: Player,
  ) {}

  handle(intent: SpeechIntent): void {
    const refusal = this.services.gatekeeper.checkLength(intent);
    if (refusal !== null) this.player.sendMessage(`§c${refusal}`);
    else if (this.#waiting === null) this.#start(intent);
    else if (this.#waiting.length < MOST_WAITING) this.#waiting.push(intent);
    else
      this.player.sendMessage("§cYour earlier messages are still waiting. This one was dropped.");
  }

  /** Completions do not wait for chat, and a line that is too long gets none. */
  complete(intent: CommandsIntent, view: CommandsView): void {
    const { commands, gatekeeper } = this.services;
    const { id, line } = intent;
    if (gatekeeper.checkLength(intent) !== null) {
      return view.showCompletions(id, { start: line.length, suggestions: [] });
    }
    const answer = async (): Promise<void> => {
      const completions = await commands.complete(this.player, line);
      if (this.player.online) view.showCompletions(id, completions);
    };
    this.#track(answer());
  }

  #start(intent: SpeechIntent): void {
    if (intent.type === "command") this.#command(intent.line);
    else this.#track(this.#chatThenTheRest(intent));
  }

  async #chatThenTheRest(first: SpeechIntent): Promise<void> {
    const { hold } = this.services;
    const waiting = (this.#waiting = [first]);
    try {
      for (let intent; (intent = waiting.shift());) {
        while (hold.active) await hold.lifted();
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
    const { events, hold, roster, settings, console, scopes, scope } = this.services;
    const event = new PlayerChatEvent(this.player, message, roster.players);
    const limit = limitMs(settings.limits.eventSeconds);
    if (!(await hold.decide(() => events.decide(event, limit)))) return;
    try {
      const line = event.format(this.player, event.message);
      roster.tell(line, event.recipients);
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

export function withoutSlash(line: string): string {
  return line.trimStart().replace(/^\//, "");
}

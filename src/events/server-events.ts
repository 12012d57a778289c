import type { CommandSender } from "../api/command-sender.js";
import { Cancellable, GameEvent } from "../api/events/event.js";
import type { ServerPlugin } from "../api/server-plugin.js";

/** The plugins are enabled, and players are about to be let in. A reload does not repeat it. */
export class ServerLoadEvent extends GameEvent {}

/** The server is stopping. The players are still online and the plugins still enabled. */
export class ServerStopEvent extends GameEvent {}

/** Called 20 times a second, after the tick's tasks and before its world updates are sent. */
export class ServerTickEvent extends GameEvent {
  constructor(
    /** The server's `currentTick`. */
    readonly tick: number,
  ) {
    super();
  }
}

/** A plugin's `onEnable` has finished. */
export class PluginEnableEvent extends GameEvent {
  constructor(readonly plugin: ServerPlugin) {
    super();
  }
}

/** A plugin is about to be disabled. Let go of anything that it gave you. */
export class PluginDisableEvent extends GameEvent {
  constructor(readonly plugin: ServerPlugin) {
    super();
  }
}

/** A command was typed at the console or on the admin page, and has not been parsed yet. */
export class ConsoleCommandEvent extends Cancellable(GameEvent) {
  constructor(
    readonly sender: CommandSender,
    /** The command, without its slash. */
    public line: string,
  ) {
    super();
  }
}

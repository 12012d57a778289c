import { CommandSender } from "./command-sender.js";
import type { Text } from "./text.js";

/** The second line and the timing of a title. Times are in ticks. */
export interface TitleOptions {
  readonly subtitle?: Text;
  readonly fadeIn?: number;
  readonly stay?: number;
  readonly fadeOut?: number;
}

/** An account, whether or not its player is online. */
export interface OfflinePlayer {
  /** A permanent UUID, the key of all the player's data. */
  readonly id: string;
  /** The name, unique whatever its case. A verified Java player's may change. */
  readonly name: string;
}

/**
 * One visit of a player. After the quit event `online` is false and sending does nothing; the next
 * visit is another object, so remember a player by `id`.
 */
export abstract class Player extends CommandSender implements OfflinePlayer {
  /** A permanent UUID, the key of all the player's data. */
  abstract readonly id: string;
  /** True from just before the join event until just after the quit event. */
  abstract readonly online: boolean;
  /** The IP address that the player connects from. */
  abstract readonly address: string;
  /** The client's language, such as `en_us`. */
  abstract readonly locale: string;

  /** Shows large text in the middle of the screen. */
  abstract sendTitle(title: Text, subtitleOrOptions?: string | TitleOptions): void;
  /** Shows a short line above the hotbar. */
  abstract sendTip(text: Text): void;
  /** Shows a short line where an item's name appears. */
  abstract sendPopup(text: Text): void;
  /** Shows a notice in the corner of the screen. */
  abstract sendToast(title: Text, body?: Text): void;
  /** Disconnects the player. Returns false if they had left or a plugin cancelled the kick. */
  abstract kick(reason?: Text): boolean;
}

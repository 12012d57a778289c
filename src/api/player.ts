import type { Weather } from "../protocol/effects.js";
import type { Skin } from "../protocol/inventory.js";
import type { Audience } from "./audience.js";
import type { CommandResult } from "./commands/result.js";
import { CommandSender } from "./command-sender.js";
import type { RawForm } from "./forms/forms.js";
import type { Menu } from "./inventory/menu.js";
import type { PlayerInventory } from "./inventory/player-inventory.js";
import type { Team } from "./teams.js";
import type { Text } from "./text.js";
import type { PlayerBody } from "./world/entity.js";

/** How long a title takes, in ticks: by default 10, 70 and 20. */
export interface TitleOptions {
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

/** A player of Bedrock Edition, who came through Geyser. */
export interface BedrockInfo {
  /** The id of their Xbox account, in decimal digits. It is too large for a `number`. */
  readonly xuid: string;
  /**
   * What their game says it runs on, such as `android`, `ios`, `windows`, `xbox`, `playstation` or
   * `switch`. It is `unknown` behind a proxy that does not pass Floodgate's data on.
   */
  readonly device: string;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type
   -- a player is both a sender and an entity, and a class has only one parent */
export interface Player extends PlayerBody {}
export interface Player extends Audience {}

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
  /** The kind of client. More kinds may come. */
  abstract readonly client: "web" | "java" | "test";
  /**
   * A Java client's version, such as `26.3`, or null for any other client. Patches that share a
   * protocol, such as 26.1.2, are given as their first release.
   */
  abstract readonly gameVersion: string | null;
  /** Null unless Floodgate or the proxy vouches that this is a Bedrock player. `client` is `java`. */
  abstract readonly bedrock: BedrockInfo | null;
  /** Whether the player is an operator. Prefer `hasPermission`, which owners can configure. */
  abstract readonly isOp: boolean;
  /** The player's 36 slots, held slot and cursor. */
  abstract readonly inventory: PlayerInventory;
  /** The menu that the player has open. */
  abstract readonly openMenu: Menu | null;

  /** The round trip to the client in milliseconds, as last measured. It is 0 until then. */
  abstract readonly ping: number;
  /** The signed skin of a verified Java player, for a head or an NPC. Null for anybody else. */
  abstract readonly skin: Skin | null;
  /** Of the player's teams, the one with the highest priority, then the one joined last. */
  abstract readonly team: Team | null;
  /** The number above the hotbar, from 0 up. It is saved, and nothing changes it by itself. */
  abstract level: number;
  /** How full the experience bar is, from 0 to 1. It is saved. */
  abstract levelProgress: number;
  /** From 0 to 20. It is saved, and never falls by itself. At 6 or less the game does not sprint. */
  abstract food: number;
  /** The time that this player sees in any world, or null for the world's. It ends with the calling plugin. */
  abstract time: number | null;
  /** The weather that this player sees in any world, or null for the world's. It ends with the calling plugin. */
  abstract weather: Weather | null;

  /**
   * The name in chat and in the tab list, with `§` codes. It lasts until they quit or the calling
   * plugin is disabled, and null puts `name` back. In the tab list it replaces a team's prefix.
   */
  abstract get displayName(): string;
  abstract set displayName(name: Text | null);

  /** Shows large text in the middle of the screen. */
  abstract sendTitle(title: Text, subtitle?: Text, options?: TitleOptions): void;
  /** Shows a short line above the hotbar. */
  abstract sendTip(text: Text): void;
  /** Shows a short line where an item's name appears. */
  abstract sendPopup(text: Text): void;
  /** Shows a notice in the corner of the screen. */
  abstract sendToast(title: Text, body?: Text): void;
  /**
   * Shows a form in PocketMine's style; `Forms` is the typed way. Returns false, and never calls
   * the form's handler, if it cannot be shown.
   */
  abstract sendForm(form: RawForm): boolean;
  /** Sends a JSON value to a WebSocket client, on a channel such as `combat:hit`. */
  abstract sendData(channel: string, data?: unknown): void;
  /**
   * Sends up to 1 MiB of raw bytes to a Java client's mods or its proxy, on a channel such as
   * `mymod:hello`. A WebSocket client gets nothing: use `sendData` for it.
   */
  abstract sendPayload(channel: string, bytes: Uint8Array): void;
  /** Closes the open menu, if any. From a click's listener it takes effect after the click. */
  abstract closeMenu(): void;
  /** Closes the player's forms, which give null. */
  abstract closeForm(): void;
  /** Runs a command as this player, with their permissions. The slash is optional. */
  abstract performCommand(line: string): Promise<CommandResult>;
  /** Sends a Java client its commands again. Call it when a command's condition has changed. */
  abstract updateCommands(): void;
  /**
   * Sends the player to another server of the network, and resolves once they are saved and on
   * their way. Behind Velocity it takes any of the proxy's servers, and resolves once they have left.
   * Rejects with a `TransferError` that says why they cannot go.
   */
  abstract transfer(server: string): Promise<void>;
  /** Resolves once this player's changes are durable. It waits while the database is away. */
  abstract save(): Promise<void>;
  /** Disconnects the player. Returns false if they had left or a plugin cancelled the kick. */
  abstract kick(reason?: Text): boolean;
}

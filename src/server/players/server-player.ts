import type { CommandResult } from "../../api/commands/result.js";
import type { RawForm } from "../../api/forms/forms.js";
import type { Menu } from "../../api/inventory/menu.js";
import type { PlayerInventory } from "../../api/inventory/player-inventory.js";
import type { OfflinePlayer, Player, TitleOptions } from "../../api/player.js";
import type { Text } from "../../api/text.js";
import { PlayerKickEvent } from "../../events/player-events.js";
import type { ResolvedText } from "../../protocol/formatting.js";
import { EmbodiedPlayer } from "../../world/players/embodied-player.js";
import type { PlayerEntity } from "../../world/players/player-entity.js";
import type { Presence } from "./presence.js";
import { transfer } from "./transfer.js";

/** The `Player` that plugins get. It only delegates. */
export class ServerPlayer extends EmbodiedPlayer {
  readonly id: string;
  readonly name: string;
  readonly #presence: Presence;

  constructor(account: OfflinePlayer, presence: Presence) {
    super();
    this.id = account.id;
    this.name = account.name;
    this.#presence = presence;
  }

  get avatar(): PlayerEntity {
    return this.#presence.avatar;
  }

  get online(): boolean {
    return this.#presence.online;
  }

  get address(): string {
    return this.#presence.session.request.address;
  }

  get client(): Player["client"] {
    return this.#presence.session.request.client;
  }

  get locale(): string {
    return this.#presence.session.locale;
  }

  get isOp(): boolean {
    return this.#presence.permissions.isOp;
  }

  get inventory(): PlayerInventory {
    return this.#presence.windows.inventory;
  }

  get openMenu(): Menu | null {
    return this.#presence.windows.current?.menu ?? null;
  }

  hasPermission(node: string): boolean {
    return this.#presence.permissions.has(node);
  }

  sendMessage(text: Text): void {
    this.#presence.show({ kind: "chat", ...this.#resolve(text) });
  }

  sendTitle(title: Text, subtitle: Text = "", options: TitleOptions = {}): void {
    const { fadeIn = 10, stay = 70, fadeOut = 20 } = options;
    if (![fadeIn, stay, fadeOut].every((ticks) => Number.isSafeInteger(ticks) && ticks >= 0)) {
      throw new RangeError("A title's fadeIn, stay and fadeOut are whole numbers of ticks.");
    }
    this.#presence.show({
      kind: "title",
      text: this.#resolve(title).text,
      subtitle: this.#resolve(subtitle).text,
      fadeIn,
      stay,
      fadeOut,
    });
  }

  sendTip(text: Text): void {
    this.#presence.show({ kind: "tip", ...this.#resolve(text) });
  }

  sendPopup(text: Text): void {
    this.#presence.show({ kind: "popup", ...this.#resolve(text) });
  }

  sendToast(title: Text, body: Text = ""): void {
    this.#presence.show({ kind: "toast", ...this.#resolve(title), body: this.#resolve(body).text });
  }

  sendForm(form: RawForm): boolean {
    const { forms, scopes, scope } = this.#presence.services;
    return forms.bind(scopes.caller() ?? scope).send(this, form);
  }

  sendData(channel: string, data?: unknown): void {
    const { services, session } = this.#presence;
    if (this.online && !session.ending) services.messages.send(this, session.view, channel, data);
  }

  closeMenu(): void {
    this.#presence.windows.closeMenu();
  }

  closeForm(): void {
    this.#presence.forms.closeAll();
  }

  performCommand(line: string): Promise<CommandResult> {
    return this.#presence.services.commands.dispatch(this, line);
  }

  updateCommands(): void {
    this.#presence.services.commands.refresh(this);
  }

  kick(reason: Text = "You were kicked."): boolean {
    const { services, session } = this.#presence;
    if (session.ending) return false;
    if (!this.online) return session.end({ cause: "kicked", reason });
    const event = services.events.call(new PlayerKickEvent(this, reason));
    return !event.cancelled && session.end({ cause: "kicked", reason: event.reason });
  }

  transfer(server: string): Promise<void> {
    return transfer(this.#presence, server);
  }

  save(): Promise<void> {
    return this.#presence.visit.save();
  }

  /** Logs and templates show a player by name. */
  override toString(): string {
    return this.name;
  }

  #resolve(text: Text): ResolvedText {
    return this.#presence.services.translations.resolve(text, this.locale);
  }
}

import { checkOptions } from "../../api/check-options.js";
import type { CommandResult } from "../../api/commands/result.js";
import type { RawForm } from "../../api/forms/forms.js";
import type { Menu } from "../../api/inventory/menu.js";
import type { PlayerInventory } from "../../api/inventory/player-inventory.js";
import type { BedrockInfo, OfflinePlayer, Player, TitleOptions } from "../../api/player.js";
import type { Team } from "../../api/teams.js";
import type { Text } from "../../api/text.js";
import { PlayerKickEvent } from "../../events/player-events.js";
import type { ResolvedText } from "../../protocol/formatting.js";
import type { Skin } from "../../protocol/inventory.js";
import type { PlayerDataHandle } from "../../storage/players/loader.js";
import { PlayerEntity } from "../../world/players/player-entity.js";
import type { Services } from "../services.js";
import type { Session } from "./session.js";
import { transfer } from "./transfers.js";

/** The `Player` that plugins get: an entity, with a client. Each feature keeps its own state for it. */
export class ServerPlayer extends PlayerEntity {
  override readonly id: string;
  override readonly name: string;
  accessor session: Session;
  accessor dataHandle: PlayerDataHandle;

  constructor(session: Session, account: OfflinePlayer, data: PlayerDataHandle) {
    super(session.services.worlds.context, data.stored("body"));
    this.id = account.id;
    this.name = account.name;
    this.session = session;
    this.dataHandle = data;
  }

  get #services(): Services {
    return this.session.services;
  }

  get online(): boolean {
    return this.session.online;
  }

  get address(): string {
    return this.session.request.address;
  }

  get client(): Player["client"] {
    return this.session.request.client;
  }

  get gameVersion(): string | null {
    return this.session.request.gameVersion ?? null;
  }

  get bedrock(): BedrockInfo | null {
    const { bedrock } = this.session.request;
    return bedrock ? { xuid: bedrock.xuid, device: bedrock.device } : null;
  }

  get locale(): string {
    return this.session.locale;
  }

  get isOp(): boolean {
    return this.#services.permissions.players.of(this).profile.isOp;
  }

  get inventory(): PlayerInventory {
    return this.#services.inventories.players.of(this).inventory;
  }

  get openMenu(): Menu | null {
    return this.#services.inventories.players.of(this).current?.menu ?? null;
  }

  get ping(): number {
    return this.session.client.ping ?? 0;
  }

  get skin(): Skin | null {
    const { skin } = this.session.request;
    return skin
      ? { textures: skin.value, ...(skin.signature && { signature: skin.signature }) }
      : null;
  }

  get team(): Team | null {
    return this.#services.hud.teams.teamOf(this);
  }

  get displayName(): string {
    return this.#services.hud.names.of(this);
  }

  set displayName(name: Text | null) {
    this.#services.hud.names.set(this, name);
  }

  get level(): number {
    return this.#services.hud.bars.of(this).level;
  }

  set level(level: number) {
    this.#services.hud.bars.set(this, { level });
  }

  get levelProgress(): number {
    return this.#services.hud.bars.of(this).progress;
  }

  set levelProgress(progress: number) {
    this.#services.hud.bars.set(this, { progress });
  }

  get food(): number {
    return this.#services.hud.bars.of(this).food;
  }

  set food(food: number) {
    this.#services.hud.bars.set(this, { food });
  }

  hasPermission(node: string): boolean {
    return this.#services.permissions.players.of(this).profile.has(node);
  }

  sendMessage(text: Text): void {
    this.session.show({ type: "text", kind: "chat", ...this.#resolve(text) });
  }

  sendTitle(title: Text, subtitle: Text = "", options: TitleOptions = {}): void {
    checkOptions.title(options, "sendTitle");
    const { fadeIn = 10, stay = 70, fadeOut = 20 } = options;
    if (![fadeIn, stay, fadeOut].every((ticks) => Number.isSafeInteger(ticks) && ticks >= 0)) {
      throw new RangeError("A title's fadeIn, stay and fadeOut are whole numbers of ticks.");
    }
    this.session.show({
      type: "text",
      kind: "title",
      text: this.#resolve(title).text,
      subtitle: this.#resolve(subtitle).text,
      fadeIn,
      stay,
      fadeOut,
    });
  }

  sendTip(text: Text): void {
    this.session.show({ type: "text", kind: "tip", ...this.#resolve(text) });
  }

  sendPopup(text: Text): void {
    this.session.show({ type: "text", kind: "popup", ...this.#resolve(text) });
  }

  sendToast(title: Text, body: Text = ""): void {
    const toast = { ...this.#resolve(title), body: this.#resolve(body).text };
    this.session.show({ type: "text", kind: "toast", ...toast });
  }

  sendForm(form: RawForm): boolean {
    const { forms, scopes, scope } = this.#services;
    return forms.bind(scopes.caller() ?? scope).send(this, form);
  }

  sendData(channel: string, data?: unknown): void {
    if (this.online && !this.session.ending) this.#services.messages.send(this, channel, data);
  }

  sendPayload(channel: string, bytes: Uint8Array): void {
    this.#services.payloads.send(this, channel, bytes);
  }

  closeMenu(): void {
    this.#services.inventories.players.of(this).closeMenu();
  }

  closeForm(): void {
    this.#services.forms.players.of(this).closeAll();
  }

  performCommand(line: string): Promise<CommandResult> {
    return this.#services.commands.dispatch(this, line);
  }

  updateCommands(): void {
    this.#services.commands.refresh(this);
  }

  kick(reason: Text = "You were kicked."): boolean {
    const { session } = this;
    if (session.ending) return false;
    if (!this.online) return session.end({ cause: "kicked", reason });
    const event = this.#services.events.call(new PlayerKickEvent(this, reason));
    return !event.cancelled && session.end({ cause: "kicked", reason: event.reason });
  }

  transfer(server: string): Promise<void> {
    return transfer(this, server);
  }

  save(): Promise<void> {
    return this.dataHandle.save();
  }

  /** Logs and templates show a player by name. */
  override toString(): string {
    return this.name;
  }

  #resolve(text: Text): ResolvedText {
    return this.#services.translations.resolve(text, this.locale);
  }
}

import type { Completions } from "../api/commands/completions.js";
import type { Player } from "../api/player.js";
import type { Entity } from "../api/world/entity.js";
import type { HudMirror } from "../client/hud.js";
import { wholeInRange } from "../common/checks.js";
import type { JsonValue } from "../common/json.js";
import { toBlockPosition } from "../minecraft/coordinates.js";
import type { ShownFirework } from "../protocol/effects.js";
import { stripColors, type ShownText } from "../protocol/formatting.js";
import type { FormJson } from "../protocol/forms.js";
import type { ShownBossBar, ShownSidebar, ShownTabText } from "../protocol/hud.js";
import type { ClickType, ShownWindow } from "../protocol/inventory.js";
import type { BlockFace, Pose, Position } from "../protocol/world.js";
import type { Intent } from "../server/gateway.js";
import type { ServerPlayer } from "../server/players/server-player.js";
import type { Session } from "../server/players/session.js";
import type { Driver } from "./driver.js";
import { throughJson, type RecordedClient } from "./recorded/client.js";
import type { SeenEntity, SeenWorld } from "./recorded/world.js";

/**
 * A client of a test server. Each action resolves when the server has done what it can without a
 * tick or an answer from a player, and rejects if a plugin failed meanwhile.
 */
export class TestPlayer {
  /** This player as plugins see them. */
  readonly player: Player;
  readonly #driver: Driver;
  readonly #session: Session;
  readonly #client: RecordedClient;

  /** @internal */
  constructor(driver: Driver, player: ServerPlayer, client: RecordedClient) {
    this.player = player;
    this.#driver = driver;
    this.#session = player.session;
    this.#client = client;
  }

  /** The account's name. */
  get name(): string {
    return this.player.name;
  }

  /** The account's id. */
  get id(): string {
    return this.player.id;
  }

  /** False after quitting or being kicked. */
  get online(): boolean {
    return this.player.online;
  }

  /** What the player was told on being kicked, without colour codes. */
  get kickReason(): string | null {
    return this.#client.kickReason;
  }

  /** Every text that was shown, of any kind, with its colour codes and actions. */
  get texts(): ShownText[] {
    return [...this.#client.texts];
  }

  /** Chat lines, without colour codes. */
  get messages(): string[] {
    return this.#plain("chat");
  }

  /** Titles, without colour codes. Their subtitles are in `texts`. */
  get titles(): string[] {
    return this.#plain("title");
  }

  /** Tips, without colour codes. */
  get tips(): string[] {
    return this.#plain("tip");
  }

  /** Popups, without colour codes. */
  get popups(): string[] {
    return this.#plain("popup");
  }

  /** The titles of toasts, without colour codes. Their bodies are in `texts`. */
  get toasts(): string[] {
    return this.#plain("toast");
  }

  /** The ids of the sounds that were heard, in order. */
  get sounds(): string[] {
    return [...this.#client.sounds];
  }

  /** The ids of the sounds that were stopped, in order. Null stands for all sounds. */
  get stoppedSounds(): (string | null)[] {
    return [...this.#client.stoppedSounds];
  }

  /** The ids of the particles that were shown, once for each cloud. */
  get particles(): string[] {
    return [...this.#client.particles];
  }

  /** The fireworks that were shown. */
  get fireworks(): ShownFirework[] {
    return [...this.#client.fireworks];
  }

  /** The sidebar, without colour codes. Like all displays, it arrives with a tick. */
  get sidebar(): ShownSidebar | null {
    const { sidebar } = this.hud;
    return sidebar && { title: stripColors(sidebar.title), lines: sidebar.lines.map(stripColors) };
  }

  /** The boss bars from the top down, without colour codes. Their segments are in `hud`. */
  get bossBars(): Omit<ShownBossBar, "segments">[] {
    return Array.from(this.hud.bossBars.values(), ({ title, progress, color }) => ({
      title: stripColors(title),
      progress,
      color,
    }));
  }

  /** The texts around the tab list, without colour codes. */
  get tabText(): ShownTabText | null {
    const { tabText } = this.hud;
    return tabText && { header: stripColors(tabText.header), footer: stripColors(tabText.footer) };
  }

  /** The displays with their colour codes, and the teams, the sky, the level and the food. */
  get hud(): HudMirror {
    return this.#client.hud;
  }

  /** The lines of the tab list in their order, without colour codes. */
  async tabList(): Promise<string[]> {
    await this.send({ type: "player_list" });
    return this.#client.playerList.map(({ text }) => stripColors(text));
  }

  /** What `player.sendData` sent. */
  get data(): { channel: string; data: JsonValue }[] {
    return [...this.#client.data];
  }

  /** What `player.sendPayload` sent, and the server's lists of channels. */
  get payloads(): { channel: string; data: Buffer }[] {
    return [...this.#client.payloads];
  }

  /** Why the server refused messages of this client. */
  get errors(): string[] {
    return [...this.#client.errors];
  }

  /** Why the server itself refused each action, such as `move: too fast`. A plugin's cancelling is not listed. */
  get refusals(): string[] {
    return [...this.#client.refusals];
  }

  /** The form that is showing, as Bedrock's JSON. */
  get form(): FormJson | null {
    return this.#client.forms.form;
  }

  /** The open menu, as the client sees it. */
  get menu(): ShownWindow | null {
    return this.#client.windows.menu;
  }

  /** The open menu, or else the inventory alone. */
  get window(): ShownWindow {
    return this.#client.windows.window;
  }

  /** The blocks and entities that the client has been sent. They arrive with each tick. */
  get world(): SeenWorld {
    return this.#client.world;
  }

  /** Forgets the texts, sounds, particles, fireworks, data, errors and refusals so far. */
  clear(): void {
    const { texts, sounds, stoppedSounds, particles, fireworks, data, errors, refusals } =
      this.#client;
    for (const list of [texts, sounds, stoppedSounds, particles, fireworks, data, errors, refusals])
      list.length = 0;
  }

  /** Says something in chat. */
  chat(text: string): Promise<void> {
    return this.send({ type: "chat", text });
  }

  /** Types a command, with or without its slash, and resolves to the chat lines that followed. */
  async command(line: string): Promise<string[]> {
    const from = this.messages.length;
    await this.send({ type: "command", line });
    return this.messages.slice(from);
  }

  /** The suggestions for a partly typed command. */
  async complete(line: string): Promise<string[]> {
    const { questions } = this.#client;
    const id = questions.size + 1;
    const { suggestions } = await new Promise<Completions>((resolve, reject) => {
      questions.set(id, resolve);
      this.send({ type: "complete", id, line }).catch(reject);
    });
    return suggestions.map(({ text }) => text);
  }

  /** Sends a message for `@ClientMessage` handlers. */
  sendData(channel: string, data?: unknown): Promise<void> {
    return this.send({ type: "message", channel, data: throughJson(data) });
  }

  /** Sends raw bytes for `PlayerPayloadEvent`, as a mod would. */
  sendPayload(channel: string, bytes: Uint8Array): Promise<void> {
    return this.send({ type: "payload", channel, data: Buffer.from(bytes) });
  }

  /** Answers the form as Bedrock would; null closes it. Rejects if the server refuses the answer. */
  answer(data: unknown): Promise<void> {
    return this.#client.forms.answer(data, (intent) => this.send(intent));
  }

  /** Presses the button of a modal or menu form that has this text. */
  async choose(button: string): Promise<void> {
    await this.answer(this.#client.forms.answerFor(button));
  }

  /** Clicks a slot of the window, or the first stack with this name or type. */
  async click(target: number | string, action?: ClickType, button?: number): Promise<void> {
    await this.send(this.#client.windows.clickIntent(target, action, button));
  }

  /** Drags the cursor's stack over slots: evenly, or with button 1 one item each. */
  drag(slots: readonly number[], button?: number): Promise<void> {
    return this.send(this.#client.windows.dragIntent(slots, button));
  }

  /** Closes the menu, or the inventory, as the player would. */
  closeWindow(): Promise<void> {
    return this.send(this.#client.windows.closeIntent());
  }

  /** Moves in one step. The speed limit holds, so tick between long steps. */
  move({ x, y, z, yaw, pitch }: Position & Partial<Pose>): Promise<void> {
    return this.send({ type: "move", x, y, z, yaw, pitch });
  }

  /** Breaks the block that holds a point. */
  breakBlock(at: Position): Promise<void> {
    return this.send({ type: "break_block", ...toBlockPosition(at) });
  }

  /** Left-clicks a block. */
  hitBlock(at: Position, face: BlockFace = "up"): Promise<void> {
    return this.send({ type: "hit_block", ...toBlockPosition(at), face });
  }

  /**
   * Right-clicks a block, which places the held block against that face. `cursor` is the point of
   * the block that is clicked, each from 0 to 1: `{ x: 0, y: 0.8, z: 0.5 }` is high on its west face.
   */
  useBlock(at: Position, face: BlockFace = "up", cursor?: Position): Promise<void> {
    return this.send({ type: "use_block", ...toBlockPosition(at), face, cursor });
  }

  /** Places the held block at a position, on top of the block below it. */
  placeBlock({ x, y, z }: Position): Promise<void> {
    return this.useBlock({ x, y: y - 1, z }, "up");
  }

  /** Types up to four lines into the open sign editor, and closes it. */
  async editSign(lines: readonly string[]): Promise<void> {
    const { world } = this.#client;
    if (!world.signEditor) throw new Error(`${this.name} has no sign editor open.`);
    const { x, y, z } = world.signEditor;
    world.signEditor = null;
    await this.send({ type: "edit_sign", x, y, z, lines });
  }

  /**
   * Right-clicks the air with the held item. With `ticks` it keeps the button down while the server
   * ticks so often, and then lets go: a bow needs 20 for a full shot, and most food 32.
   */
  async useItem({ ticks }: { readonly ticks?: number } = {}): Promise<void> {
    if (ticks !== undefined) wholeInRange(ticks, "ticks", 0, 72_000);
    await this.send({ type: "use_item" });
    if (ticks === undefined) return;
    for (let tick = 0; tick < ticks; tick++) {
      this.#driver.server.tick();
      await this.#driver.settle();
    }
    if (this.online) await this.send({ type: "release_item" });
    this.#driver.throwFaults();
  }

  /** Starts or stops flying. */
  fly(flying = true): Promise<void> {
    return this.send({ type: "fly", flying });
  }

  /** Presses or releases the sneak key. */
  sneak(sneaking = true): Promise<void> {
    return this.send({ type: "sneak", sneaking });
  }

  /** Starts or stops sprinting. */
  sprint(sprinting = true): Promise<void> {
    return this.send({ type: "sprint", sprinting });
  }

  /** Swings the arm at nothing. */
  swing(): Promise<void> {
    return this.send({ type: "swing" });
  }

  /** Presses the drop key: one of the held item, or with `all` the stack. */
  drop({ all = false }: { readonly all?: boolean } = {}): Promise<void> {
    return this.click(this.window.size + this.player.inventory.heldSlot, "drop", Number(all));
  }

  /** Presses the off-hand key, with no menu open. */
  swapHands(): Promise<void> {
    return this.send({ type: "swap_hands" });
  }

  /** As a spectator, clicks an entity to see through its eyes. */
  spectate(entity: Entity | SeenEntity): Promise<void> {
    return this.send({ type: "spectate", entity: entityIdOf(entity) });
  }

  /** Right-clicks an entity. */
  useEntity(entity: Entity | SeenEntity): Promise<void> {
    return this.send({ type: "use_entity", entity: entityIdOf(entity) });
  }

  /** Left-clicks an entity or a player. */
  attack(entity: Entity | SeenEntity): Promise<void> {
    return this.send({ type: "attack", entity: entityIdOf(entity) });
  }

  /** Selects a hotbar slot, from 0 to 8. */
  hold(slot: number): Promise<void> {
    return this.send({ type: "hold", slot });
  }

  /** Disconnects. */
  async quit(): Promise<void> {
    this.#session.close();
    await this.#driver.settle();
    this.#driver.throwFaults();
  }

  /** @internal */
  async send(intent: Intent): Promise<void> {
    const session = this.#session;
    const chat = session.services.chat.players.of(this.player);
    if (session.ending) {
      throw new Error(`${this.name} is offline${this.kickReason ? `: ${this.kickReason}` : "."}`);
    }
    // An answer resumes the command that asked for it.
    const others = Math.max(0, chat.unfinished - (intent.type === "form_response" ? 1 : 0));
    await this.#driver.perform(
      () => session.send(intent),
      () => chat.unfinished > others,
    );
    this.#driver.throwFaults();
  }

  /** @internal */
  get client(): RecordedClient {
    return this.#client;
  }

  #plain(kind: ShownText["kind"]): string[] {
    return this.#client.texts
      .filter((each) => each.kind === kind)
      .map(({ text }) => stripColors(text));
  }
}

function entityIdOf(entity: Entity | SeenEntity): number {
  return "entityId" in entity ? entity.entityId : entity.id;
}

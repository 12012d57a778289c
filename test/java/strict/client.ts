import { write } from "./bytes.js";
import { StrictConnection, writePose } from "./connection.js";
import { writeCreativeItem, type CreativeItem } from "./items.js";
import { writeCompound } from "./nbt.js";

export type { ClientOptions } from "./connection.js";

type Point = { x: number; y: number; z: number };

const ORIGIN = { x: 0, y: 0, z: 0 };
const FACES = ["down", "up", "north", "south", "west", "east"] as const;
type Face = (typeof FACES)[number];
const KEYS = ["forward", "back", "left", "right", "jump", "sneak", "sprint"] as const;

/** A client that fails the test where the game would leave, and acts as its version does. */
export class StrictClient extends StrictConnection {
  /** The number of the last action that the client predicts, which the server acknowledges. */
  sequence = 0;

  chat(text: string) {
    this.send("chat", write.string(text), Buffer.alloc(8 + 8 + 1 + 1 + 3 + 1));
  }

  command(line: string) {
    this.send("chat_command", write.string(line));
  }

  payload(channel: string, data: Buffer | string) {
    this.send("custom_payload", write.string(channel), Buffer.from(data));
  }

  endTick() {
    this.send("client_tick_end");
  }

  move(x: number, y: number, z: number, yaw = 0, pitch = 0, onGround = true) {
    this.game.position = { ...this.game.position, x, y, z, yaw, pitch };
    this.send("move_player_pos_rot", writePose(this.game.position), write.byte(onGround));
  }

  /** Holds these keys, and no others. */
  hold(...keys: (typeof KEYS)[number][]) {
    const bits = keys.reduce((all, key) => all | (1 << KEYS.indexOf(key)), 0);
    this.send("player_input", write.byte(bits));
  }

  sprint(on: boolean) {
    this.send("player_command", ...[this.game.id, on ? 1 : 2, 0].map(write.varInt));
  }

  fly(on: boolean) {
    this.send("player_abilities", write.byte(on ? 2 : 0));
  }

  respawn() {
    this.send("client_command", write.varInt(0));
  }

  /** A left click's swing. Older versions also swing after a use or a drop; 26.3 then says nothing. */
  swing() {
    if (this.version.protocol >= 777) this.send("punch");
    else this.send("swing", write.varInt(0));
  }

  /** `change_face` is of 26.3 only: the player digs on, at another face of the same block. */
  dig(action: "start" | "abort" | "finish" | "change_face", at: Point, face: Face = "up") {
    const isPredicted = action === "start" || action === "finish";
    this.#act(action, at, face, isPredicted ? ++this.sequence : 0);
  }

  /** Drops the held item or its stack, lets go of a bow or food, or swaps the hands' items. */
  act(action: "drop" | "drop_stack" | "release" | "swap_hands" | "stab") {
    this.#act(action, ORIGIN, "down", 0);
  }

  useItem(hand = 0) {
    const { yaw, pitch } = this.game.position;
    this.send(
      "use_item",
      ...[hand, ++this.sequence].map(write.varInt),
      ...[yaw, pitch].map(write.float),
    );
  }

  /** A right click on a block. `cursor` is the point that was hit, within the block. */
  useOn(at: Point, face: Face = "up", cursor = { x: 0.5, y: 0.5, z: 0.5 }, hand = 0) {
    this.send(
      "use_item_on",
      ...[write.varInt(hand), write.position(at), write.varInt(FACES.indexOf(face))],
      ...[cursor.x, cursor.y, cursor.z].map(write.float),
      ...[write.byte(false), write.byte(false), write.varInt(++this.sequence)],
    );
  }

  attack(id: number) {
    this.send("attack", write.varInt(id));
    this.swing();
  }

  /** A right click on an entity, at its feet. */
  interact(id: number, hand = 0, sneaking = false) {
    this.send(
      "interact",
      write.varInt(id),
      write.varInt(hand),
      write.byte(0),
      write.byte(sneaking),
    );
  }

  /** A spectator's left click on an entity, or on nothing, which 26.1 does not tell of. */
  spectate(id: number | null) {
    if (this.version.protocol >= 776) this.send("spectator_action", write.varInt((id ?? -1) + 1));
    else if (id !== null) this.send("spectate_entity", write.varInt(id));
  }

  pickBlock(at: Point, withData = false) {
    this.send("pick_item_from_block", write.position(at), write.byte(withData));
  }

  pickEntity(id: number, withData = false) {
    this.send("pick_item_from_entity", write.varInt(id), write.byte(withData));
  }

  writeSign(at: Point, lines: string[], front = true) {
    const [side, texts] = [
      write.byte(front),
      [0, 1, 2, 3].map((i) => write.string(lines[i] ?? "")),
    ];
    const fields = this.version.protocol >= 777 ? [...texts, side] : [side, ...texts];
    this.send("sign_update", write.position(at), ...fields);
  }

  selectSlot(slot: number) {
    this.send("set_carried_item", write.short(slot));
  }

  /** An item that this client was sent goes back with all its components, as when it is moved. */
  setCreativeSlot(slot: number, item: CreativeItem | null) {
    this.send("set_creative_mode_slot", write.short(slot), writeCreativeItem(this.version, item));
  }

  /** Clicks in the open window, and predicts nothing. */
  click(slot: number, button: number, mode: number) {
    const fields = [write.short(slot), write.byte(button), write.varInt(mode), Buffer.of(0, 0)];
    this.send("container_click", write.varInt(this.game.window.window), write.varInt(0), ...fields);
  }

  closeWindow() {
    this.send("container_close", write.varInt(this.game.window.window));
    this.game.closeWindow();
  }

  /** Presses a dialog's button. */
  press(button: { id: string; sendsInputs: boolean }, inputs = {}) {
    const payload = button.sendsInputs ? writeCompound(inputs) : Buffer.of(0);
    this.game.dialog = null;
    this.send("custom_click_action", write.string(button.id), write.blob(payload));
  }

  #act(action: string, at: Point, face: Face, sequence: number) {
    const id = write.varInt(this.version.id("player_action", action));
    const place = [write.position(at), write.byte(FACES.indexOf(face))];
    this.send("player_action", id, ...place, write.varInt(sequence));
  }
}

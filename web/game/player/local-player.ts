import { signal } from "@preact/signals";
import type { Client, PlayerStatus, Pose, Position, ShownItem } from "pailkit/client";
import { Body, type Conditions } from "../physics/body";
import { aim, directionOf, type Target } from "./aim";
import { Controls, type Control } from "./controls";
import { Hands } from "./hands";

const TICK_MS = 50;
/** After a longer stall the time is dropped. The server's speed check allows for this much at once. */
const LONGEST_STALL_MS = 1100;
const KEY_DEGREES_PER_MS = 0.12;
/** Stands in for a chunk that has not arrived. */
const WALL = { type: "barrier", states: {}, solid: true };

/** The player on this page. It ticks by the clock, not by frames, and tells the server of each step. */
export class LocalPlayer {
  readonly body = new Body();
  readonly controls = new Controls();
  readonly hands: Hands;
  readonly status = signal<PlayerStatus | null>(null);
  hurtAt = -Infinity;
  /** Where the last tick began, for frames between ticks. */
  #before = { x: 0, y: 0, z: 0 };
  #eyes = [1.62, 1.62] as [before: number, now: number];
  #tickedAt = performance.now();
  #turnedAt = performance.now();
  #told = { pose: "", sneaking: false, sprinting: false };

  constructor(
    private readonly client: Client,
    readonly held: () => ShownItem | null,
  ) {
    const { body } = this;
    this.hands = new Hands(client, held);
    client.on("welcome", () => (this.#told = { pose: "", sneaking: false, sprinting: false }));
    client.on("teleport", (pose) => {
      body.place((this.#before = pose));
      this.#told.pose = JSON.stringify(body.pose);
      this.#tickedAt = performance.now();
    });
    client.on("velocity", ({ x, y, z }) => (body.velocity = { x, y, z }));
    client.on("status", (status) => {
      const before = this.status.value;
      if (status.health < (before?.health ?? 0) && status.maxHealth === before?.maxHealth)
        this.hurtAt = performance.now();
      body.flying = status.flying;
      this.status.value = status;
    });
    const timer = setInterval(() => this.advance(performance.now()), TICK_MS / 2);
    client.on("close", () => clearInterval(timer));
  }

  get target(): Target | null {
    return this.targetAlong(directionOf(this.body));
  }

  targetAlong(direction: Position): Target | null {
    const { x, y, z, eyeHeight } = this.body;
    return aim(this.client.world, { x, y: y + eyeHeight, z }, direction);
  }

  /** The pose to draw at `now`, which lies between the last two ticks. */
  poseAt(now: number): Pose & { readonly eyeHeight: number } {
    const part = Math.max(0, Math.min(1, (now - this.#tickedAt) / TICK_MS));
    const between = (from: number, to: number) => from + (to - from) * part;
    const { x, y, z, yaw, pitch } = this.body;
    const from = this.#before;
    return {
      x: between(from.x, x),
      y: between(from.y, y),
      z: between(from.z, z),
      yaw,
      pitch,
      eyeHeight: between(...this.#eyes),
    };
  }

  /** `at` is the event's own time, so that a slow frame does not make a key press longer. */
  press(control: Control, at: number): void {
    this.advance(at);
    this.controls.press(control, at);
    if (control !== "hit" && control !== "use") return;
    // The server judges the reach and the direction from the last move.
    this.#tellPose();
    this.hands[control](this.target);
  }

  release(control: Control, at: number): void {
    this.advance(at);
    this.controls.release(control);
  }

  turn(right: number, down: number): void {
    const { body } = this;
    if (right !== 0) body.yaw = ((((body.yaw + right + 180) % 360) + 360) % 360) - 180;
    body.pitch = Math.max(-90, Math.min(body.pitch + down, 90));
  }

  /** Runs the ticks that are due by `now`. */
  advance(now: number): void {
    this.#tickedAt = Math.max(this.#tickedAt, now - LONGEST_STALL_MS);
    while (now - this.#tickedAt >= TICK_MS) {
      this.#turnByKeys((this.#tickedAt += TICK_MS));
      this.#tick();
    }
    this.#turnByKeys(now);
  }

  #turnByKeys(now: number): void {
    if (now <= this.#turnedAt) return;
    const degrees = Math.min(TICK_MS, now - this.#turnedAt) * KEY_DEGREES_PER_MS;
    const by = (control: Control) => (this.controls.holds(control) ? degrees : 0);
    this.#turnedAt = now;
    this.turn(by("lookRight") - by("lookLeft"), by("lookDown") - by("lookUp"));
  }

  #tick(): void {
    const { body, client } = this;
    const { world } = client;
    const input = this.controls.take();
    this.#before = body.pose;
    const eyes = this.#eyes[1];
    this.#eyes = [
      eyes,
      Math.abs(body.eyeHeight - eyes) < 0.01 ? body.eyeHeight : (eyes + body.eyeHeight) / 2,
    ];
    if (client.state !== "connected" || !world.status || !world.getBlock(body)) return;

    const conditions = this.#conditions(world.status);
    const { flying } = body;
    if (input.togglesFlight && world.status.allowFlight && !conditions.spectating)
      body.flying = !flying;
    if (body.flying && !flying) {
      body.onGround = false;
      client.send({ type: "fly", flying: true });
    }
    const flew = flying || body.flying;
    if (world.body.camera === null) body.step(input, conditions);
    if (flew && !body.flying) client.send({ type: "fly", flying: false });
    if (input.sneak !== this.#told.sneaking)
      client.send({ type: "sneak", sneaking: (this.#told.sneaking = input.sneak) });
    if (body.sprinting !== this.#told.sprinting)
      client.send({ type: "sprint", sprinting: (this.#told.sprinting = body.sprinting) });
    this.#tellPose();
    this.hands.tick(this.controls, () => this.target);
  }

  #conditions({ gameMode, effects, allowFlight }: PlayerStatus): Conditions {
    const { world, hud } = this.client;
    const { walkSpeed, flySpeed, using, equipment } = world.body;
    return {
      blocks: (x, y, z) => world.getBlock({ x, y, z }) ?? WALL,
      bounds: world.info?.bounds ?? null,
      walkSpeed,
      flySpeed,
      spectating: gameMode === "spectator",
      usingItem: using !== null,
      tooHungryToSprint: hud.food <= 6 && !allowFlight,
      levelOf: (id) =>
        effects.find(({ type }) => type === id)?.level ??
        equipment.feet?.enchantments?.[id] ??
        equipment.legs?.enchantments?.[id] ??
        0,
    };
  }

  #tellPose(): void {
    const { pose } = this.body;
    const text = JSON.stringify(pose);
    if (text !== this.#told.pose && this.client.move(pose)) this.#told.pose = text;
  }
}

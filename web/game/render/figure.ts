import type { ClientEntity, Pose } from "pailkit/client";
import { Group, Mesh, type Material, type Sprite } from "three";
import { sizeOf } from "../art/creatures";
import { disposeOfLabel, makeLabel } from "./lettering";
import type { Props } from "./props";
import { buildRig, type Looks, type Rig } from "./rig";

export const SWING_MS = 300;
export const HURT_MS = 400;
/** A move is spread over two ticks, so that one late update leaves no gap. */
const GLIDE_MS = 100;
const TELEPORT_DISTANCE = 8;
const RADIANS = Math.PI / 180;

export type Shown = Looks & Pick<ClientEntity, "sneaking" | "glowing" | "using" | "velocity">;

const turnBetween = (from: number, to: number) => ((((to - from) % 360) + 540) % 360) - 180;

/** One entity on the screen: it glides between updates, and moves its limbs. */
export class Figure {
  readonly group = new Group();
  swungAt = -Infinity;
  hurtAt = -Infinity;
  pose: Pose;
  #from: Pose;
  #to: Pose;
  #movedAt = -Infinity;
  #stride = 0;
  #pace = 0;
  #bodyYaw: number;
  #rig: Rig = { root: new Group() };
  #builtAs = "";
  #label: Sprite | null = null;
  #text = "";
  #shown!: Shown;

  constructor(
    private readonly props: Props,
    { x, y, z, yaw, pitch }: Pose,
  ) {
    this.pose = this.#from = this.#to = { x, y, z, yaw, pitch };
    this.#bodyYaw = yaw;
  }

  dress(shown: Shown, text: string): void {
    this.#shown = shown;
    const { type, name, look, equipment, item, invisible } = shown;
    const key = JSON.stringify([type, name, look?.item, look?.block, equipment, item, invisible]);
    if (key !== this.#builtAs) {
      this.#builtAs = key;
      this.#rig.root.removeFromParent();
      this.group.add((this.#rig = buildRig(shown, this.props)).root);
    }
    const size = type === "text_display" ? (look?.scale ?? 1) : 1;
    if (`${size} ${text}` === this.#text) return;
    this.#text = `${size} ${text}`;
    if (this.#label) disposeOfLabel(this.#label);
    this.#label = text ? makeLabel(text, size) : null;
    if (this.#label) this.group.add(this.#label);
  }

  /** Puts it somewhere with no glide. */
  jumpTo(pose: Pose): void {
    this.#from = this.#to = pose;
  }

  moveTo({ x, y, z, yaw, pitch }: Pose, now: number): void {
    const isFar = Math.hypot(x - this.#to.x, y - this.#to.y, z - this.#to.z) > TELEPORT_DISTANCE;
    const from = this.#poseAt(now);
    this.#to = { x, y, z, yaw, pitch };
    this.#from = isFar ? this.#to : from;
    this.#movedAt = now;
  }

  /** Returns whether it is still moving. */
  animate(now: number, seconds: number): boolean {
    const { root, head, trunk, arms, legs, motion } = this.#rig;
    const { type, look, sneaking, using, velocity } = this.#shown;
    const before = this.pose;
    const { x, y, z, yaw, pitch } = (this.pose = this.#poseAt(now));
    const speed = Math.hypot(x - before.x, z - before.z) / Math.max(seconds, 0.001);
    this.#pace += (Math.min(1, speed / 5) - this.#pace) * Math.min(1, 10 * seconds);
    this.#stride += 11 * seconds * Math.sqrt(this.#pace);
    // The head turns first, and the body follows.
    const twist = turnBetween(this.#bodyYaw, yaw);
    const slack = head && type === "player" ? 45 * (1 - Math.min(1, 2 * this.#pace)) : 0;
    this.#bodyYaw += twist - Math.max(-slack, Math.min(twist, slack));

    this.group.position.set(x, y, z);
    root.scale.setScalar(look?.scale ?? 1);
    root.rotation.set(0, -this.#bodyYaw * RADIANS, 0, "YXZ");
    const lies = { sleeping: -1, swimming: 1, gliding: 1 }[look?.pose as "sleeping"] ?? 0;
    root.rotation.x = (lies * Math.PI) / 2;
    root.position.y = lies ? 0.2 : 0;
    if (motion === "spins") {
      root.rotation.y = now / 700;
      root.position.y = type === "item" ? 0.06 + 0.06 * Math.sin(now / 400) : -0.12;
    } else if (motion === "points") {
      const flown = speed > 0 ? { x: x - before.x, y: y - before.y, z: z - before.z } : velocity;
      if (flown && (speed > 0 || !root.userData.aim) && (flown.x || flown.y || flown.z))
        root.userData.aim = flown;
      const aim = root.userData.aim ?? { x: 0, y: -1, z: 0 };
      root.rotation.set(-Math.atan2(aim.y, Math.hypot(aim.x, aim.z)), Math.atan2(aim.x, aim.z), 0);
    }

    const crouch = sneaking || look?.pose === "sneaking" ? 0.5 : 0;
    const step = Math.sin(this.#stride) * this.#pace;
    const swing = Math.sin(Math.PI * Math.min(1, (now - this.swungAt) / SWING_MS));
    const flinch = Math.max(0, 1 - (now - this.hurtAt) / HURT_MS);
    root.rotation.z = 0.18 * Math.sin(Math.PI * flinch);
    trunk?.rotation.set(crouch, 0.25 * swing, 0);
    trunk?.position.set(0, 0.75 - 0.3 * crouch, -0.4 * crouch);
    head?.rotation.set(
      pitch * RADIANS - crouch,
      -turnBetween(this.#bodyYaw, yaw) * RADIANS,
      0,
      "YXZ",
    );
    legs?.forEach((leg, index) => {
      leg.rotation.x = index % 2 ? step : -step;
      if (trunk) leg.position.z = trunk.position.z;
    });
    arms?.forEach((arm, index) => {
      const isUsed = using === (index ? "offHand" : "hand");
      arm.rotation.x = isUsed
        ? pitch * RADIANS - 1.45
        : index
          ? -0.8 * step
          : 0.8 * step - 1.6 * swing;
    });
    this.#label?.position.setY(type === "text_display" ? 0 : sizeOf(this.#shown)[1] + 0.22);
    const { hurt, glowing } = this.props.materials;
    this.#wash(flinch > 0 ? hurt : this.#shown.glowing ? glowing : null);
    return (
      motion === "spins" ||
      this.#pace > 0.01 ||
      now - Math.max(this.#movedAt, this.swungAt, this.hurtAt) < HURT_MS
    );
  }

  dispose(): void {
    this.group.removeFromParent();
    if (this.#label) disposeOfLabel(this.#label);
  }

  #wash(material: Material | null): void {
    const { root } = this.#rig;
    if ((root.userData.wash ?? null) === material) return;
    root.userData.wash = material;
    root.traverse((mesh) => {
      if (!(mesh instanceof Mesh)) return;
      mesh.userData.own ??= mesh.material;
      mesh.material = material ?? mesh.userData.own;
    });
  }

  #poseAt(now: number): Pose {
    const part = Math.max(0, Math.min(1, (now - this.#movedAt) / GLIDE_MS));
    const [from, to] = [this.#from, this.#to];
    const at = (key: keyof Pose) => from[key] + (to[key] - from[key]) * part;
    return {
      x: at("x"),
      y: at("y"),
      z: at("z"),
      yaw: from.yaw + turnBetween(from.yaw, to.yaw) * part,
      pitch: at("pitch"),
    };
  }
}

import type { Position, ShownFirework, ShownParticles } from "pailkit/client";
import { BufferAttribute, BufferGeometry, Color, Points, ShaderMaterial, Vector3 } from "three";
import { colorOf } from "../art/colors";
import { matcher } from "../art/rules";

const MOST = 3000;
const MOST_IN_A_CLOUD = 400;

const tintOf = matcher([
  ["#ff4060", "heart damage angry"],
  ["#5fd8de", "soul glow sculk nautilus"],
  ["#ffa028", "flame lava honey"],
  ["#58e060", "happy composter totem slime egg note"],
  ["#b050f0", "portal witch dragon enchant obsidian"],
  ["#55555c", "smoke ash ink"],
  ["#5890f0", "water splash rain bubble fishing"],
  ["#e0c888", "crit"],
  ["#f0b0d0", "cherry spore"],
]);

interface Speck {
  readonly at: Vector3;
  /** In blocks a second. */
  readonly velocity: Vector3;
  readonly color: Color;
  readonly fade?: Color;
  readonly size: number;
  /** Its pull downwards. Smoke has less than none. */
  readonly weight: number;
  readonly life: number;
  readonly flickers?: boolean;
  age: number;
}

const scatter = () => (Math.random() + Math.random() + Math.random() - 1.5) * 2;
const scattered = () => new Vector3(scatter(), scatter(), scatter());

/** Particles and fireworks, as coloured squares. */
export class Particles {
  /** How many pixels high something one block high is, one block away. */
  readonly focus = { value: 1 };
  readonly #places = new BufferAttribute(new Float32Array(3 * MOST), 3);
  readonly #looks = new BufferAttribute(new Float32Array(4 * MOST), 4);
  readonly points = new Points(
    new BufferGeometry().setAttribute("position", this.#places).setAttribute("look", this.#looks),
    new ShaderMaterial({
      uniforms: { focus: this.focus },
      vertexShader: `attribute vec4 look; uniform float focus; varying vec3 vColor;
        void main() {
          gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
          gl_PointSize = min(look.a * focus / gl_Position.w, 0.06 * focus);
          vColor = look.rgb;
        }`,
      fragmentShader: "varying vec3 vColor; void main() { gl_FragColor = vec4(vColor, 1.0); }",
    }),
  );
  #specks: Speck[] = [];

  show({
    id,
    at,
    count,
    spread,
    speed,
    color,
    toColor,
    size = 1,
    block,
    item,
  }: ShownParticles): void {
    const material = block?.replace(/\[.*/, "") ?? item?.type;
    const tint = color ?? (material ? colorOf(material) : (tintOf(id) ?? "#f4f4f4"));
    const isBlast = id.startsWith("explosion");
    const weight =
      material || /drip|falling|lava|crit|splash/.test(id)
        ? 12
        : /smoke|heart|flame|cloud|note/.test(id)
          ? -1.5
          : 0;
    for (let made = 0; made < Math.min(isBlast ? 60 : count || 1, MOST_IN_A_CLOUD); made++) {
      // As in the game, a count of 0 makes one particle, whose direction is the spread.
      const aimed = count === 0 && !isBlast;
      this.#add({
        at: scattered()
          .multiply(spread)
          .multiplyScalar(aimed ? 0 : 1)
          .add(at),
        velocity: (aimed ? new Vector3().copy(spread) : scattered()).multiplyScalar(
          isBlast ? 6 : 20 * speed + (material ? 1.5 : 0),
        ),
        color: new Color(tint).multiplyScalar(0.82 + 0.18 * Math.random()),
        fade: toColor ? new Color(toColor) : undefined,
        size: isBlast ? 0.5 : 0.12 * size,
        weight,
        life: 0.6 + 0.7 * Math.random(),
      });
    }
  }

  burst({ at, colors, fadeColors, shape, trail, flicker }: ShownFirework): void {
    const pick = (list: readonly string[], index: number) =>
      new Color(list[index % list.length] ?? "#ffffff");
    for (let index = 0; index < (shape === "large_ball" ? 320 : 160); index++) {
      const velocity = new Vector3().randomDirection();
      if (shape === "star" || shape === "creeper") {
        const angle = Math.atan2(velocity.y, velocity.x);
        const radius = 0.75 + 0.35 * Math.cos((shape === "star" ? 5 : 4) * (angle - Math.PI / 2));
        velocity
          .set(Math.cos(angle), Math.sin(angle), 0)
          .multiplyScalar(radius)
          .applyAxisAngle(new Vector3(0, 1, 0), ((index % 2) * Math.PI) / 2);
      } else if (shape === "burst") velocity.multiplyScalar(Math.random()).y += 0.7;
      for (const part of trail ? [1, 0.85, 0.7] : [1]) {
        this.#add({
          at: new Vector3().copy(at),
          velocity: velocity.clone().multiplyScalar(part * (shape === "large_ball" ? 11 : 6)),
          color: pick(colors, index),
          fade: fadeColors.length > 0 ? pick(fadeColors, index) : undefined,
          size: 0.2 * part,
          weight: 1,
          life: 1.8 + 0.6 * Math.random(),
          flickers: flicker,
        });
      }
    }
  }

  clear(): void {
    this.#specks = [];
  }

  /** Returns whether any is left. */
  update(eyes: Position, seconds: number): boolean {
    this.#specks = this.#specks.filter((speck) => (speck.age += seconds) < speck.life);
    this.points.position.copy(eyes);
    this.#specks.forEach(
      ({ at, velocity, color, fade, size, weight, life, age, flickers }, index) => {
        velocity.multiplyScalar(0.15 ** seconds).y -= weight * seconds;
        at.addScaledVector(velocity, seconds);
        const { r, g, b } = fade && age > life / 2 ? fade : color;
        const shown =
          flickers && Math.random() < age / life ? 0 : Math.min(1, 3 * (1 - age / life));
        this.#places.setXYZ(index, at.x - eyes.x, at.y - eyes.y, at.z - eyes.z);
        this.#looks.setXYZW(index, r, g, b, size * shown);
      },
    );
    this.points.geometry.setDrawRange(0, this.#specks.length);
    this.points.frustumCulled = false;
    return (this.points.visible =
      this.#places.needsUpdate =
      this.#looks.needsUpdate =
        this.#specks.length > 0);
  }

  #add(speck: Omit<Speck, "age">): void {
    if (this.#specks.length < MOST) this.#specks.push({ ...speck, age: 0 });
  }
}

import type { Position, Sky, WorldMirror } from "pailkit/client";
import {
  BufferAttribute,
  BufferGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Matrix4,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
  Vector3,
  type Camera,
} from "three";
import { fluidOf } from "../physics/surroundings";
import { AIR, type Materials } from "./materials";

const DROPS = 500;
const RAIN_RADIUS = 12;

const VERTEX = `
uniform mat4 unproject;
varying vec3 vRay;
void main() {
  gl_Position = vec4(position.xy, 1.0, 1.0);
  vRay = (unproject * gl_Position).xyz * mat3(viewMatrix);
}`;

const FRAGMENT = `
uniform vec3 sun, cloud;
uniform float clear, cover, night;
varying vec3 vRay;
${AIR}
float random(vec2 cell) { return fract(sin(dot(cell, vec2(12.9898, 78.233))) * 43758.5453); }
void main() {
  vec3 ray = normalize(vRay), color = air(ray);
  float above = smoothstep(0.0, 0.14, ray.y), facing = dot(ray, sun);
  vec2 star = floor(ray.xz / (1.0 + abs(ray.y)) * 260.0);
  color += night * clear * above * step(0.998, random(star)) * 0.7;
  float disc = max(abs(ray.z), abs(dot(ray.xy, vec2(-sun.y, sun.x))));
  vec3 body = facing > 0.0 ? vec3(1.0, 0.95, 0.75) : vec3(0.85, 0.89, 0.96);
  float shine = max(step(disc, 0.055), 0.35 * pow(abs(facing), 90.0));
  color = mix(color, body, shine * clear * above);
  vec2 at = ray.xz / max(ray.y, 0.02) * 5.0;
  float puff = 0.65 * random(floor(at / vec2(3.0, 2.0))) + 0.35 * random(floor(at));
  color = mix(color, cloud, 0.7 * step(1.0 - cover, puff) * smoothstep(0.1, 0.4, ray.y));
  gl_FragColor = vec4(color, 1.0);
}`;

const rgb = (red: number, green: number, blue: number) => new Vector3(red, green, blue);
const MURK = { water: rgb(0.1, 0.26, 0.55), lava: rgb(0.8, 0.25, 0.03), blind: rgb(0, 0, 0) };

/** The sky, the light and the fog, which follow the time and the weather; and rain. */
export class SkyDome {
  readonly group = new Group();
  readonly #own = {
    unproject: { value: new Matrix4() },
    sun: { value: new Vector3() },
    cloud: { value: new Vector3() },
    clear: { value: 1 },
    cover: { value: 0 },
    night: { value: 0 },
  };
  readonly #ends = new BufferAttribute(new Float32Array(DROPS * 6), 3);
  readonly #rain = new LineSegments(
    new BufferGeometry().setAttribute("position", this.#ends),
    new LineBasicMaterial({ color: 0xa8c0e8, transparent: true, opacity: 0.55 }),
  );
  readonly #drops = Array.from({ length: DROPS }, () => ({
    x: 0,
    y: -Infinity,
    z: 0,
    floor: 0,
    end: 0,
  }));

  constructor(
    private readonly materials: Materials,
    private readonly world: WorldMirror,
  ) {
    const uniforms = { ...materials.uniforms, ...this.#own };
    const material = new ShaderMaterial({
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      uniforms,
      depthWrite: false,
    });
    // It is drawn after the land, so that only what shows of it costs time.
    const dome = Object.assign(new Mesh(new PlaneGeometry(2, 2), material), { renderOrder: 1 });
    dome.frustumCulled = this.#rain.frustumCulled = false;
    this.group.add(dome, this.#rain);
  }

  /** `sight` is in blocks. Returns whether something moves. */
  update({ time, weather }: Sky, camera: Camera, sight: number, seconds: number): boolean {
    const { uniforms } = this.materials;
    const own = this.#own;
    const has = (effect: string) => this.world.status?.effects.some(({ type }) => type === effect);
    const angle = (2 * Math.PI * time) / 24000;
    const height = Math.sin(angle);
    const day = Math.max(0, Math.min(1, 0.62 + 2 * height));
    const dusk = Math.max(0, 1 - Math.abs(height + 0.03) / 0.3);
    const dull = { clear: 0, rain: 0.85, thunder: 1 }[weather];
    const grey = rgb(0.5, 0.53, 0.58).multiplyScalar(
      (0.14 + 0.86 * day) * (weather === "rain" ? 1.1 : 0.7),
    );
    const lit = has("night_vision") ? 1 : day * (1 - 0.35 * dull);

    uniforms.horizon.value = rgb(0.07, 0.1, 0.19)
      .lerp(rgb(0.74, 0.85, 0.98), day)
      .lerp(rgb(0.98, 0.62, 0.4), 0.7 * dusk)
      .lerp(grey, dull);
    uniforms.zenith.value = rgb(0.015, 0.025, 0.08)
      .lerp(rgb(0.36, 0.58, 0.96), day)
      .lerp(grey, dull);
    uniforms.sunlight.value = rgb(0.44, 0.48, 0.64)
      .lerp(rgb(1.04, 1.03, 1), lit)
      .lerp(rgb(0.95, 0.74, 0.6), 0.35 * dusk);
    uniforms.gloom.value = rgb(0.35, 0.36, 0.45).lerp(rgb(0.58, 0.57, 0.6), lit);
    uniforms.sight.value = sight * (1 - 0.2 * dull);
    own.unproject.value = camera.projectionMatrixInverse;
    own.sun.value.set(Math.cos(angle), height, 0);
    own.cloud.value = rgb(0.12, 0.14, 0.22)
      .lerp(rgb(1, 1, 1), day)
      .multiplyScalar(1 - 0.55 * dull);
    own.clear.value = weather === "clear" ? 1 : 0;
    own.cover.value = 0.27 + 0.45 * dull;
    own.night.value = 1 - day;

    const murk =
      has("blindness") || has("darkness") ? "blind" : fluidOf(this.world.getBlock(camera.position));
    if (murk) {
      uniforms.horizon.value = uniforms.zenith.value = MURK[murk]
        .clone()
        .multiplyScalar(0.4 + 0.6 * day);
      uniforms.sight.value = murk === "water" ? 22 : 5;
      if (murk === "water") uniforms.sunlight.value.multiply(rgb(0.6, 0.78, 1));
      own.clear.value = own.cover.value = 0;
    }
    this.#rain.visible = weather !== "clear" && !murk;
    if (this.#rain.visible) this.#pour(camera.position, seconds);
    return this.#rain.visible;
  }

  #pour(eyes: Position, seconds: number): void {
    this.#rain.position.copy(eyes);
    this.#drops.forEach((drop, index) => {
      drop.y -= 16 * seconds;
      if (drop.y < drop.end || Math.abs(drop.y - eyes.y) > 2 * RAIN_RADIUS) {
        const near = (at: number) => at + (2 * Math.random() - 1) * RAIN_RADIUS;
        Object.assign(drop, {
          x: near(eyes.x),
          y: near(eyes.y + 4),
          z: near(eyes.z),
          end: eyes.y - 8,
        });
        drop.floor = Math.floor(eyes.y) + 40;
        while (drop.floor > drop.end && !this.world.getBlock({ ...drop, y: drop.floor - 1 })?.solid)
          drop.floor--;
      }
      const [x, y, z] = [drop.x - eyes.x, drop.y - eyes.y, drop.z - eyes.z];
      this.#ends
        .setXYZ(2 * index, x, y, z)
        .setXYZ(2 * index + 1, x, drop.y > drop.floor ? y + 0.6 : y, z);
    });
    this.#ends.needsUpdate = true;
  }
}

import {
  BufferAttribute,
  BufferGeometry,
  DataArrayTexture,
  DoubleSide,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  NearestMipmapLinearFilter,
  RepeatWrapping,
  ShaderMaterial,
  Vector3,
} from "three";
import { paintPatterns, PATTERN_NAMES, TEXELS } from "../art/patterns";
import type { MeshData } from "./quads";

/** The colour of the air in a direction. Fog and sky share it, so that far land melts into the sky. */
export const AIR = `
uniform vec3 horizon, zenith;
vec3 air(vec3 direction) {
  return mix(horizon, zenith, smoothstep(0.0, 0.6, direction.y > 0.0 ? direction.y : -0.5 * direction.y));
}`;

const VERTEX = `
attribute vec4 paint, accent, light;
uniform vec3 sunlight, gloom;
varying vec3 vMain, vAccent, vRay, vUv;
void main() {
  vec3 lit = mix(gloom, sunlight, light.y);
  lit = max(lit, mix(lit, vec3(1.05, 0.93, 0.74), min(1.0, 1.15 * light.z)));
  lit = mix(lit * light.x, vec3(1.08), light.w);
  vMain = paint.rgb * lit;
  vAccent = accent.rgb * lit;
  vUv = vec3(uv, paint.a * 255.0);
  vec4 seen = modelViewMatrix * vec4(position, 1.0);
  vRay = seen.xyz * mat3(viewMatrix);
  gl_Position = projectionMatrix * seen;
}`;

const FRAGMENT = `
uniform highp sampler2DArray patterns;
uniform float sight;
uniform vec4 wash;
varying vec3 vMain, vAccent, vRay, vUv;
${AIR}
void main() {
  vec4 texel = texture(patterns, vUv);
  #if PASS == 1
  if (texel.a < 0.4) discard;
  #endif
  vec3 color = mix(vMain, mix(vAccent, vAccent.bgr, texel.b), texel.g) * texel.r * 2.0;
  float far = length(vRay);
  float fog = smoothstep(0.55, 1.0, max(length(vRay.xz), 0.4 * far) / sight);
  color = mix(mix(color, wash.rgb, wash.a), air(vRay / far), fog);
  gl_FragColor = vec4(color, PASS == 2 ? texel.a : 1.0);
}`;

/** One shader draws blocks, bodies and items. */
export class Materials {
  readonly #patterns = Object.assign(
    new DataArrayTexture(paintPatterns(), TEXELS, TEXELS, PATTERN_NAMES.length),
    {
      wrapS: RepeatWrapping,
      wrapT: RepeatWrapping,
      minFilter: NearestMipmapLinearFilter,
      generateMipmaps: true,
      needsUpdate: true,
    },
  );

  /** The sky sets these. `sight` is the distance at which fog hides all. */
  readonly uniforms = {
    horizon: { value: new Vector3() },
    zenith: { value: new Vector3() },
    sunlight: { value: new Vector3() },
    gloom: { value: new Vector3() },
    sight: { value: 64 },
  };

  readonly passes = [0, 1, 2].map((pass) => this.#make(pass));
  readonly hurt = this.#make(0, [1, 0.1, 0.1, 0.45]);
  readonly glinting = this.#make(0, [0.72, 0.4, 1, 0.33]);
  readonly glowing = Object.assign(this.#make(0, [1, 1, 1, 0.45]), {
    depthTest: false,
    transparent: true,
  });

  #make(pass: number, wash = [0, 0, 0, 0]): ShaderMaterial {
    return new ShaderMaterial({
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      defines: { PASS: pass },
      uniforms: { ...this.uniforms, patterns: { value: this.#patterns }, wash: { value: wash } },
      ...(pass === 2 && {
        transparent: true,
        depthWrite: false,
        side: DoubleSide,
        forceSinglePass: true,
      }),
    });
  }
}

export function toGeometry({ floats, bytes, indexes }: MeshData): BufferGeometry {
  const [wide, narrow] = [new InterleavedBuffer(floats, 5), new InterleavedBuffer(bytes, 12)];
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(indexes, 1))
    .setAttribute("position", new InterleavedBufferAttribute(wide, 3, 0))
    .setAttribute("uv", new InterleavedBufferAttribute(wide, 2, 3));
  ["paint", "accent", "light"].forEach((name, index) =>
    geometry.setAttribute(name, new InterleavedBufferAttribute(narrow, 4, 4 * index, true)),
  );
  return geometry;
}

import type { ClientBlock, Position, SignText, WorldMirror } from "pailkit/client";
import { Group, Mesh, MeshBasicMaterial, PlaneGeometry } from "three";
import { boardOf, yawOf } from "../art/block-parts";
import { DYES } from "../art/colors";
import { letter, LINE_PIXELS } from "./lettering";

const READABLE_WITHIN = 24;
const MOST_SIGNS = 64;
const NEW_AT_ONCE = 8;

type Face = Mesh<PlaneGeometry, MeshBasicMaterial>;

/** The writing on the signs nearby. The boards are part of the terrain. */
export class SignTexts {
  readonly group = new Group();
  readonly #shown = new Map<string, { sign: SignText; block: ClientBlock; faces: Face[] }>();
  readonly #plane = new PlaneGeometry();

  constructor(private readonly world: WorldMirror) {}

  /** Returns whether anything changed. */
  update(eyes: Position): boolean {
    const far = ({ x, y, z }: Position) => Math.hypot(x - eyes.x, y - eyes.y, z - eyes.z);
    const near = new Map(
      this.world.blockData
        .filter((at) => at.data.sign && far(at) < READABLE_WITHIN)
        .sort((a, b) => far(a) - far(b))
        .slice(0, MOST_SIGNS)
        .map((at) => [
          `${at.x} ${at.y} ${at.z}`,
          { at, sign: at.data.sign!, block: this.world.getBlock(at)! },
        ]),
    );
    const gone = [...this.#shown].filter(
      ([key, { sign, block }]) => near.get(key)?.sign !== sign || near.get(key)?.block !== block,
    );
    for (const [key, { faces }] of gone) {
      this.#shown.delete(key);
      for (const face of faces) {
        face.removeFromParent().material.map!.dispose();
        face.material.dispose();
      }
    }
    const added = [...near].filter(([key]) => !this.#shown.has(key)).slice(0, NEW_AT_ONCE);
    for (const [key, { at, sign, block }] of added) {
      const sides = (["front", "back"] as const).filter((side) => sign[side].some(Boolean));
      this.#shown.set(key, {
        sign,
        block,
        faces: sides.map((side) => this.#write(at, block, sign, side)),
      });
    }
    return gone.length + added.length > 0;
  }

  #write(at: Position, block: ClientBlock, sign: SignText, side: "front" | "back"): Face {
    const [west, bottom, north, east, top, south] = boardOf(block);
    const width = (4 * LINE_PIXELS * (east - west)) / (top - bottom);
    // Black could not be read on the darkest woods.
    const plain = /^(dark_oak|crimson|mangrove|warped|spruce)/.test(block.type)
      ? "#f0e6d2"
      : "#140e06";
    const dye = sign[`${side}Color`];
    const map = letter(sign[side], { color: dye ? DYES[dye] : plain, width });
    const face = new Mesh(
      this.#plane,
      new MeshBasicMaterial({ map, transparent: true, depthWrite: false }),
    );
    face.position.set(at.x + 0.5, at.y + (bottom + top) / 2, at.z + 0.5);
    face
      .rotateY((-yawOf(block) * Math.PI) / 180)
      .translateZ(side === "front" ? south - 0.49 : north - 0.51);
    if (side === "back") face.rotateY(Math.PI);
    face.scale.set(east - west, top - bottom, 1);
    this.group.add(face);
    return face;
  }
}

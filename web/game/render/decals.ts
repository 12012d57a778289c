import type { ClientBlock, Position, ShownBlockData, SignText, WorldMirror } from "pailkit/client";
import { CanvasTexture, Group, Mesh, MeshBasicMaterial, NearestFilter, PlaneGeometry } from "three";
import { paintBanner } from "../art/banners";
import { boardOf, clothOf, skullOf, yawOf, type Part } from "../art/block-parts";
import { DYES } from "../art/colors";
import { paintHead } from "../art/heads";
import { letter, LINE_PIXELS } from "./lettering";

const READABLE_WITHIN = 24;
const MOST_BLOCKS = 64;
const NEW_AT_ONCE = 8;

type Face = Mesh<PlaneGeometry, MeshBasicMaterial>;

/** What is painted on the signs, banners and heads nearby. Their shapes are part of the terrain. */
export class Decals {
  readonly group = new Group();
  readonly #shown = new Map<string, { data: ShownBlockData; block: ClientBlock; faces: Face[] }>();
  readonly #plane = new PlaneGeometry();
  #hasNewPicture = false;

  constructor(private readonly world: WorldMirror) {}

  /** Returns whether anything changed. */
  update(eyes: Position): boolean {
    const far = ({ x, y, z }: Position) => Math.hypot(x - eyes.x, y - eyes.y, z - eyes.z);
    const near = new Map(
      this.world.blockData
        .filter((at) => far(at) < READABLE_WITHIN)
        .sort((a, b) => far(a) - far(b))
        .slice(0, MOST_BLOCKS)
        .map((at) => [
          `${at.x} ${at.y} ${at.z}`,
          { at, data: at.data, block: this.world.getBlock(at)! },
        ]),
    );
    const gone = [...this.#shown].filter(
      ([key, { data, block }]) => near.get(key)?.data !== data || near.get(key)?.block !== block,
    );
    for (const [key, { faces }] of gone) {
      this.#shown.delete(key);
      for (const face of faces) {
        face.removeFromParent().material.map!.dispose();
        face.material.dispose();
      }
    }
    const added = [...near].filter(([key]) => !this.#shown.has(key)).slice(0, NEW_AT_ONCE);
    for (const [key, { at, data, block }] of added) {
      this.#shown.set(key, { data, block, faces: this.#paint(at, block, data) });
    }
    const hasChanged = this.#hasNewPicture || gone.length + added.length > 0;
    this.#hasNewPicture = false;
    return hasChanged;
  }

  #paint(at: Position, block: ClientBlock, { sign, banner, skin }: ShownBlockData): Face[] {
    if (sign) {
      const sides = (["front", "back"] as const).filter((side) => sign[side].some(Boolean));
      return sides.map((side) => this.#write(at, block, sign, side));
    }
    if (banner) {
      const picture = paintBanner(banner);
      const [front, back] = [0, 2].map((side) => this.#cover(at, clothOf(block), side, picture));
      // The dye goes through the cloth, so the back is a mirror image.
      back!.scale.x *= -1;
      return [front!, back!];
    }
    if (!skin) return [];
    const loaded = () => {
      for (const { material } of faces) material.map!.needsUpdate = true;
      this.#hasNewPicture = true;
    };
    const faces = paintHead(skin, loaded).map((side, index) =>
      this.#cover(at, skullOf(block), index, side),
    );
    return faces;
  }

  /** Lays a picture on a part. `side` counts quarter turns from its front; 4 is its top, 5 its underside. */
  #cover(at: Position, { box, turn = 0 }: Part, side: number, picture: HTMLCanvasElement): Face {
    const [west, bottom, north, east, top, south] = box;
    const map = Object.assign(new CanvasTexture(picture), { magFilter: NearestFilter });
    const face = new Mesh(
      this.#plane,
      new MeshBasicMaterial({ map, transparent: true, depthWrite: false }),
    );
    face.position.set(at.x + 0.5, at.y + (bottom + top) / 2, at.z + 0.5);
    face.rotateY((-turn * Math.PI) / 180).translateZ((north + south) / 2 - 0.5);
    if (side >= 4) face.rotateX(side === 4 ? -Math.PI / 2 : Math.PI / 2);
    else face.rotateY((side * Math.PI) / 2);
    face
      .translateZ((south - north) / 2 + 0.01)
      .scale.set(east - west + 0.02, top - bottom + 0.02, 1);
    // A skin holds the underside as if it were seen from above.
    if (side === 5) face.scale.y *= -1;
    this.group.add(face);
    return face;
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

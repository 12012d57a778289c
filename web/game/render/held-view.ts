import type { ShownItem } from "pailkit/client";
import { Group, PerspectiveCamera, Scene } from "three";
import { coloringOf } from "../art/creatures";
import { isBlockItem, type Props } from "./props";

/** The player's own hands, drawn over the world so that they never sink into a wall. */
export class HeldView {
  readonly scene = new Scene();
  readonly camera = new PerspectiveCamera(60, 1, 0.05, 5);
  readonly #hands = [new Group(), new Group()];
  readonly #held: (ShownItem | null | undefined)[] = [];

  constructor(
    private readonly props: Props,
    private readonly name: string,
  ) {
    this.scene.add(...this.#hands);
  }

  /** `swing` and each of `drawn` run from 0 to 1. The main hand comes first. */
  update(
    items: readonly (ShownItem | null)[],
    swing: number,
    drawn: readonly number[],
    aspect: number,
  ): void {
    this.camera.aspect = aspect;
    this.camera.updateProjectionMatrix();
    this.#hands.forEach((hand, index) => {
      const item = items[index] ?? null;
      if (item !== this.#held[index]) this.#fill(hand, (this.#held[index] = item), index === 0);
      const [side, arc, pull] = [
        index ? -1 : 1,
        index ? 0 : Math.sin(Math.PI * swing),
        drawn[index]!,
      ];
      const out = Math.min(0.62, 0.42 * aspect);
      hand.position.set(
        side * out * (1 - 0.45 * arc - 0.55 * pull),
        -0.42 + 0.1 * arc + 0.18 * pull,
        -1 - 0.2 * arc + 0.15 * pull,
      );
      hand.rotation.set(-0.8 * arc, 0.5 * arc, 0);
      hand.scale.setScalar(Math.min(1, 0.35 + 0.6 * aspect));
    });
  }

  #fill(hand: Group, item: ShownItem | null, isMain: boolean): void {
    hand.clear();
    if (item) {
      const mesh = this.props.item(item);
      mesh.scale.setScalar(isBlockItem(item) ? 0.22 : 0.44);
      if (isBlockItem(item)) mesh.rotation.set(0.1, 0.5, 0);
      else mesh.rotation.set(0, isMain ? 2.3 : 0.85, 0.45);
      mesh.position.y = isBlockItem(item) ? 0 : 0.06;
      hand.add(mesh);
    } else if (isMain) {
      const { skin, shirt } = coloringOf("player", this.name);
      const arm = this.props.boxes([
        [[-1.3, -1.3, -2, 1.3, 1.3, 4], skin],
        [[-1.4, -1.4, 4, 1.4, 1.4, 9], shirt, "cloth"],
      ]);
      arm.rotation.set(0.7, 0.25, 0.2);
      hand.add(arm);
    }
  }
}

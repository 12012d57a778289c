import { stripColors, type ClientEntity, type ShownItem } from "pailkit/client";
import { Group, Mesh, type Object3D } from "three";
import { shade } from "../../shared/color";
import { colorOf } from "../art/colors";
import { buildOf, coloringOf, sizeOf } from "../art/creatures";
import { isBlockItem, type Box, type Props } from "./props";

/** What decides how an entity is built. */
export type Looks = Pick<
  ClientEntity,
  "type" | "name" | "look" | "equipment" | "item" | "invisible"
>;

/** An entity's meshes, facing south from its feet, with the parts that move. */
export interface Rig {
  readonly root: Group;
  readonly head?: Object3D;
  /** Everything above the hips. */
  readonly trunk?: Object3D;
  /** The right, then the left. */
  readonly arms?: readonly Object3D[];
  readonly legs?: readonly Object3D[];
  readonly motion?: "spins" | "points" | "still";
}

const UNSEEN = /^(text_display|marker|interaction|area_effect_cloud|lightning_bolt)$/;
const THROWN = /^(item|snowball|egg|ender_pearl|.*fireball|.*_potion|firework_rocket|.*_bottle)$/;

function joint(parent: Object3D, x: number, y: number, z: number, ...meshes: Object3D[]): Group {
  const group = new Group();
  group.position.set(x / 16, y / 16, z / 16);
  for (const mesh of meshes) group.add(mesh);
  parent.add(group);
  return group;
}

function sized(mesh: Mesh, size: number, y = 0): Mesh {
  mesh.scale.setScalar(size);
  mesh.position.y = y;
  return mesh;
}

function eyesOn(z: number, y: number, apart: number, size = 1): Box[] {
  return [-1, 1].flatMap((side): Box[] => {
    const span = (from: number, to: number) => [side * from, side * to].sort((a, b) => a - b);
    const box = ([left, right]: number[]) => [left!, y, z, right!, y + size, z + 0.1];
    return [
      [box(span(apart, apart + size)), "#26222e"],
      [box(span(apart + size, apart + 2 * size)), "#f4f4f4"],
    ];
  });
}

export function buildRig(looks: Looks, props: Props): Rig {
  const { type, look, item } = looks;
  const root = new Group();
  if (UNSEEN.test(type)) return { root, motion: "still" };
  if (type.endsWith("_display")) {
    if (look?.item) root.add(props.item(look.item));
    if (look?.block) root.add(props.block(look.block));
    return { root, motion: "still" };
  }
  if (/arrow$|^trident$/.test(type)) {
    root.add(
      props.boxes([
        [[-0.3, -0.3, -8, 0.3, 0.3, 1], "#8a6238"],
        [[-0.6, -0.6, 1, 0.6, 0.6, 3], "#c4ccd4"],
        [[-1, -1, -8, 1, 1, -6], "#f0f0f0"],
      ]),
    );
    return { root, motion: "points" };
  }
  if (THROWN.test(type)) {
    const stack = item ?? { type: type.endsWith("fireball") ? "fire_charge" : type, amount: 1 };
    root.add(sized(props.item(stack), isBlockItem(stack) ? 0.25 : 0.5, 0.25));
    return { root, motion: "spins" };
  }
  const build = buildOf(type);
  if (build === "upright") return upright(looks, props);
  if (looks.invisible) return { root };

  const { skin, shirt } = coloringOf(type, "");
  const [width, height] = sizeOf({ type, sneaking: false }).map((size) => 16 * size) as [
    number,
    number,
  ];
  const half = width / 2;
  if (build === "lump") {
    root.add(
      props.boxes([
        [[-half, 0, -half, half, height, half], skin, "grain"],
        ...eyesOn(half, 0.55 * height, half / 4, half / 5),
      ]),
    );
    return { root };
  }
  const [hip, side, skull] = [0.38 * height, 0.65 * half, 0.45 * half];
  root.add(props.boxes([[[-side, hip, -half, side, 0.85 * height, 0.8 * half], skin, "grain"]]));
  const face = props.boxes([
    [[-skull, -skull, 0, skull, skull, 2 * skull], skin],
    ...eyesOn(2 * skull, 0, skull / 3, skull / 3),
  ]);
  const legs = [
    [-1, 1],
    [1, 1],
    [1, -1],
    [-1, -1],
  ].map(([x, z]) =>
    joint(
      root,
      x! * 0.6 * side,
      hip,
      (z! * 0.65 - 0.1) * half,
      props.boxes([[[-side / 3, -hip, -side / 3, side / 3, 0, side / 3], shirt]]),
    ),
  );
  return { root, legs, head: joint(root, 0, height - skull, 0.7 * half, face) };
}

function upright({ type, name, equipment = {}, invisible }: Looks, props: Props): Rig {
  const { skin, hair, shirt, trousers } = coloringOf(type, stripColors(name));
  const thin = /skeleton|stray|bogged|enderman|armor_stand/.test(type) ? 1 : 2;
  /** An invisible body still shows what it wears. */
  const limb = (
    flesh: Box[],
    ...armor: [item: ShownItem | null | undefined, corners: number[]][]
  ) => {
    const worn = armor.flatMap(([item, corners]): Box[] =>
      item ? [[corners, item.color ?? colorOf(item.type), "polished"]] : [],
    );
    const boxes = invisible ? worn : [...flesh, ...worn];
    return boxes.length > 0 ? [props.boxes(boxes)] : [];
  };
  const root = new Group();
  const frame = joint(root, 0, 0, 0);
  frame.scale.setScalar((sizeOf({ type, sneaking: false })[1] * 1.04) / 2);

  const { head: hat, chest, legs: leggings, feet } = equipment;
  const helmet = hat?.type.endsWith("_helmet") ? hat : null;
  const trunk = joint(
    frame,
    0,
    12,
    0,
    ...limb(
      [[[-4, 0, -thin, 4, 12, thin], shirt, "cloth"]],
      [chest, [-4.6, 1, -2.7, 4.6, 12.3, 2.7]],
    ),
  );
  const face: Box[] = [
    [[-4, 0, -4, 4, 8, 4], skin],
    [[-4.2, 6, -4.2, 4.2, 8.2, 4.2], hair, "grain"],
    [[-4.2, 2, -4.2, 4.2, 6, 0], hair, "grain"],
    ...eyesOn(4, 3.4, 1, 1.1),
    /illager|trader|witch/.test(type)
      ? [[-1, -0.5, 4, 1, 3.4, 6], shade(skin, -0.1)]
      : [[-1.2, 1.2, 4, 1.2, 1.9, 4.1], shade(skin, -0.3)],
  ];
  const head = joint(
    trunk,
    0,
    12,
    0,
    ...limb(
      face,
      [helmet, [-4.8, 5.2, -4.8, 4.8, 8.8, 4.8]],
      [helmet, [-4.8, 1, -4.8, 4.8, 5.2, 2]],
    ),
  );
  if (hat && !helmet) head.add(sized(props.item(hat), 0.6, isBlockItem(hat) ? 0.25 : 0.75));

  const arms = [equipment.hand, equipment.offHand].map((held, index) => {
    const flesh: Box[] = [
      [[-thin, -3, -thin, thin, 2, thin], shirt, "cloth"],
      [[-thin, -10, -thin, thin, -3, thin], skin],
    ];
    const arm = joint(
      trunk,
      (index ? 1 : -1) * (4 + thin),
      10,
      0,
      ...limb(flesh, [chest, [-2.6, -3.4, -2.6, 2.6, 2.6, 2.6]]),
    );
    if (held) {
      const isBlock = isBlockItem(held);
      const mesh = sized(props.item(held), isBlock ? 0.36 : 0.8);
      if (!isBlock) mesh.rotation.set(0.2, -Math.PI / 2 + (index ? 0.4 : -0.4), 0);
      joint(arm, 0, isBlock ? -10 : -8, isBlock ? 3 : 5, mesh);
    }
    return arm;
  });
  const legs = [-2, 2].map((x) => {
    const flesh: Box[] = [
      [[-thin, -10, -thin, thin, 0, thin], trousers, "cloth"],
      [[-thin, -12, -thin, thin, -10, thin], shade(trousers, -0.45)],
    ];
    return joint(
      frame,
      x,
      12,
      0,
      ...limb(
        flesh,
        [leggings, [-2.3, -8, -2.3, 2.3, 1, 2.3]],
        [feet, [-2.6, -12.1, -2.6, 2.6, -7.5, 2.6]],
      ),
    );
  });
  return { root, trunk, head, arms, legs };
}

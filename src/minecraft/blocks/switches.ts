import { byPattern } from "../patterns.js";

/** A block that a player moves: by hand, or by stepping on it. */
export interface Switch {
  readonly by: "hand" | "foot";
  /** The state that changes. */
  readonly state: "open" | "powered" | "power";
  readonly sounds: readonly [on: string, off: string];
  readonly volume: number;
  readonly pitches: readonly [on: number, off: number];
  /** After how many ticks it springs back, or 0 if it stays. */
  readonly ticks: number;
}

const soundPrefixOf = byPattern([
  ["bamboo_.*", "bamboo_wood_"],
  ["cherry_.*", "cherry_wood_"],
  ["(crimson|warped)_.*", "nether_wood_"],
  [".*copper_.*", "copper_"],
  [".*stone_.*", "stone_"],
  [".*_weighted_.*", "metal_"],
]);

function hinged(name: string, plain = "wooden_"): (type: string) => Switch {
  return (type) => {
    const sound = `block.${soundPrefixOf(type) ?? plain}${name}`;
    return {
      by: "hand",
      state: "open",
      sounds: [`${sound}.open`, `${sound}.close`],
      volume: 1,
      pitches: [1, 1],
      ticks: 0,
    };
  };
}

function sprung(
  name: string,
  by: Switch["by"],
  ticks: number,
  state: Switch["state"] = "powered",
): (type: string) => Switch {
  return (type) => {
    const sound = `block.${soundPrefixOf(type) ?? "wooden_"}${name}.click_`;
    return { by, state, sounds: [`${sound}on`, `${sound}off`], volume: 1, pitches: [1, 1], ticks };
  };
}

const makerOf = byPattern<((type: string) => Switch) | null>([
  ["iron_(trap)?door", null],
  [".*_door", hinged("door")],
  [".*_trapdoor", hinged("trapdoor")],
  [".*_fence_gate", hinged("fence_gate", "")],
  [".*stone_button", sprung("button", "hand", 20)],
  [".*_button", sprung("button", "hand", 30)],
  [".*_weighted_pressure_plate", sprung("pressure_plate", "foot", 10, "power")],
  [".*_pressure_plate", sprung("pressure_plate", "foot", 20)],
  [
    "lever",
    () => ({
      by: "hand",
      state: "powered",
      sounds: ["block.lever.click", "block.lever.click"],
      volume: 0.3,
      pitches: [0.6, 0.5],
      ticks: 0,
    }),
  ],
  [
    "tripwire",
    () => ({
      by: "foot",
      state: "powered",
      sounds: ["block.tripwire.click_on", "block.tripwire.click_off"],
      volume: 0.4,
      pitches: [0.6, 0.5],
      ticks: 10,
    }),
  ],
]);

/** How a type of block moves in the game, or null if no player can move it. */
export function switchOf(type: string): Switch | null {
  return makerOf(type)?.(type) ?? null;
}

/** The middle of a group of players. Groups are 1,024 blocks apart, and none is at the spawn. */
export function centerOf(group) {
  return { x: 1024 * (1 + (group % 100)), y: 64, z: 1024 * Math.floor(group / 100) };
}

export const nameOf = (index) => `Player${index}`;
export const indexOf = (name) => Number(name.slice("Player".length));

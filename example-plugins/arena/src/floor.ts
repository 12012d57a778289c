import { randomInt } from "node:crypto";
import { Color, type Location, type Player, type World, type Worlds } from "pailkit";

const DYES = [
  { name: "RED", color: Color.RED, block: "red_wool" },
  { name: "YELLOW", color: Color.YELLOW, block: "yellow_wool" },
  { name: "GREEN", color: Color.GREEN, block: "lime_wool" },
  { name: "BLUE", color: Color.BLUE, block: "blue_wool" },
  { name: "PINK", color: Color.LIGHT_PURPLE, block: "pink_wool" },
  { name: "WHITE", color: Color.WHITE, block: "white_wool" },
] as const;
export type Dye = (typeof DYES)[number];

export const TEMPLATE = "floor-rush";
const FLOOR_Y = 63;
/** Tiles are 3 blocks wide, so the floor is 15 by 15 and fills about one screen of the game page. */
const LINES = [-6, -3, 0, 3, 6];
const TILES = LINES.flatMap((x) => LINES.map((z) => ({ x, z })));
const EDGE = 7;
const WALL = "stone_bricks";
const HALF_A_PLAYER = [-0.3, 0.3];

/** The tiles and the wall of one arena. */
export class Floor {
  private layout: Dye[] = [];
  private lastCalled: Dye | null = null;

  constructor(private readonly world: World) {}

  /** The world that each match copies. */
  static async buildTemplate(worlds: Worlds): Promise<void> {
    const world = await worlds.create(TEMPLATE, {
      generator: "void",
      stored: false,
      gameMode: "adventure",
      bounds: { minX: -EDGE, minZ: -EDGE, maxX: EDGE, maxZ: EDGE },
    });
    new Floor(world).shuffle(4);
  }

  /** One of `count` places on a ring, facing the middle. */
  startingPlace(index: number, count: number): Location {
    const middle = this.world.spawnLocation;
    const angle = (2 * Math.PI * index) / count;
    return middle.add(3 * Math.sin(angle), 0, 3 * Math.cos(angle)).facing(middle);
  }

  /** Lays a new pattern, and gives a dye that exactly `safeTiles` of its tiles have. */
  shuffle(safeTiles: number): Dye {
    const choices = DYES.filter((dye) => dye !== this.lastCalled);
    const safe = choices[randomInt(choices.length)];
    const others = DYES.filter((dye) => dye !== safe);
    this.layout = [];
    for (let laid = 0; laid < TILES.length; laid++) {
      const dye = laid < safeTiles ? safe : others[laid % others.length];
      this.layout.splice(randomInt(laid + 1), 0, dye);
    }
    this.paintTiles((dye) => dye.block);
    this.paintWall(WALL);
    return safe;
  }

  /** Shows the dye on the wall, where it can be seen without reading. */
  call(dye: Dye): void {
    this.lastCalled = dye;
    this.paintWall(dye.block);
  }

  dropAllBut(safe: Dye): void {
    this.paintTiles((dye) => (dye === safe ? dye.block : "air"));
  }

  /** Whether a player is under the floor. */
  hasDropped({ location }: Player): boolean {
    return location.y <= FLOOR_Y;
  }

  /** The server leaves gravity to clients, so look for a block: hovering over a hole does not count. */
  holds(player: Player): boolean {
    const { location } = player;
    const under = HALF_A_PLAYER.flatMap((x) => HALF_A_PLAYER.map((z) => location.add(x, 0, z)))
      .filter((corner) => this.world.contains(corner))
      .map((corner) => this.world.getBlock(corner.with({ y: FLOOR_Y })));
    return !this.hasDropped(player) && under.some((block) => !block.isAir);
  }

  private paintTiles(blockOf: (dye: Dye) => string): void {
    TILES.forEach(({ x, z }, index) => {
      const from = { x: x - 1, y: FLOOR_Y, z: z - 1 };
      this.world.fill(from, { x: x + 1, y: FLOOR_Y, z: z + 1 }, blockOf(this.layout[index]));
    });
  }

  private paintWall(block: string): void {
    const [y, top, end] = [FLOOR_Y, FLOOR_Y + 2, EDGE + 1];
    for (const side of [-end, end]) {
      this.world.fill({ x: -end, y, z: side }, { x: end, y: top, z: side }, block);
      this.world.fill({ x: side, y, z: -end }, { x: side, y: top, z: end }, block);
    }
  }
}

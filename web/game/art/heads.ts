import type { Skin } from "pailkit/client";
import { colorOfName } from "../../shared/color";

const SIDE = 8;
/** Where a skin's picture has a head's front, left, back, right, top and underside. Its hat is 32 further right. */
const SIDES = [
  [8, 8],
  [16, 8],
  [24, 8],
  [0, 8],
  [8, 0],
  [16, 0],
] as const;
/** The game loads skins from nowhere else either. */
const PICTURE = /^https?:\/\/textures\.minecraft\.net\/texture\/(\w+)$/;

/**
 * The sides of a head. They start as a plain face in a colour of the skin's own. The real picture
 * follows if the owner's `image-hosts` allow its host, and then `loaded` is called.
 */
export function paintHead({ textures }: Skin, loaded: () => void): HTMLCanvasElement[] {
  const pens = SIDES.map(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE });
    const pen = canvas.getContext("2d", { willReadFrequently: true })!;
    pen.fillStyle = colorOfName(textures);
    pen.fillRect(0, 0, SIDE, SIDE);
    return pen;
  });
  pens[0]!.fillStyle = "#202020";
  for (const [x, y, width] of [
    [1, 3, 2],
    [5, 3, 2],
    [3, 6, 2],
  ] as const)
    pens[0]!.fillRect(x, y, width, 1);

  const id = pictureOf(textures);
  if (id) {
    const image = Object.assign(new Image(), { crossOrigin: "anonymous" });
    image.onload = () => {
      SIDES.forEach(([x, y], side) => {
        // Old skins, of half the height, often have no clear pixels in their hats.
        for (const layer of image.height < image.width ? [0] : [0, 32]) {
          pens[side]!.drawImage(image, x + layer, y, SIDE, SIDE, 0, 0, SIDE, SIDE);
        }
      });
      loaded();
    };
    void mayLoadSkins().then(
      (may) => may && (image.src = `https://textures.minecraft.net/texture/${id}`),
    );
  }
  return pens.map(({ canvas }) => canvas);
}

let isAllowed: Promise<boolean> | undefined;

/** Reads the page's own policy, since each picture that it blocks would be an error in the console. */
function mayLoadSkins(): Promise<boolean> {
  return (isAllowed ??= fetch(location.pathname, { method: "HEAD" }).then(
    ({ headers }) =>
      /img-src[^;]* https:\/\/(textures|\*)\.minecraft\.net\b/.test(
        headers.get("content-security-policy") ?? "",
      ),
    () => false,
  ));
}

function pictureOf(textures: string): string | undefined {
  try {
    return PICTURE.exec(JSON.parse(atob(textures)).textures.SKIN.url)?.[1];
  } catch {
    return undefined;
  }
}

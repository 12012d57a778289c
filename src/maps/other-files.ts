/* eslint-disable no-control-regex -- these are binary signatures */
export const BEDROCK =
  "it is from Bedrock Edition. Convert it to a Java Edition world first, with a tool such as Chunker.";
export const WHAT_IS_READ =
  "A map is a Java Edition world folder, a .zip of one, or a .schem, .schematic, .litematic or structure .nbt file.";

const archive = (kind: string): string =>
  `it is a ${kind} archive. Unpack it, and give the world's folder or the schematic.`;

/** The starts of files that owners mistake for maps, read as Latin-1. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^PK\x03\x04/, "it is a zip archive. Import it as a world, or unpack the schematic in it."],
  [/^Rar!/, archive("RAR")],
  [/^7z\xbc\xaf/, archive("7-Zip")],
  [/^.{257}ustar/s, archive("tar")],
  [/^(\xfd7zXZ|BZh\d|\x28\xb5\x2f\xfd)/, archive("compressed")],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, `it is a picture. ${WHAT_IS_READ}`],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html)/i, "it is a web page. Download the map's file again."],
  [/^version https:\/\/git-lfs/, "it is a Git LFS pointer. Run `git lfs pull` to get the map."],
  [/^\xb1\x0b/, "it is a Slime world. Export it from its plugin as an ordinary world folder."],
  [/^Polr/, "it is a Polar world. Convert it to an ordinary (Anvil) world folder."],
  [/^\x0a\xe5\xbb\x36/, "it is an Axiom blueprint. Export it from Axiom as a .schem file."],
  [
    /^\x0a\0\0\x03\x0e\0format_version/,
    "it is a Bedrock Edition structure. Convert it to a .schem file first.",
  ],
  [/^[\x03-\x0a]\0\0\0..\0\0\x0a\0\0/s, BEDROCK],
];

/** What a file is and what to do about it, if it is of a kind that is known not to be a map. */
export function describeOtherFile(bytes: Buffer): string | null {
  if (bytes.length === 0) return "it is empty. Copy or download it again.";
  const start = bytes.toString("latin1", 0, 300);
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1] ?? null;
}

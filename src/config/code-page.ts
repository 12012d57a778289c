import { isUtf8 as isValidUtf8 } from "node:buffer";
import { isMostlyUtf8, type DecodedText } from "./decode.js";
import type { Problems } from "./problems.js";

// A word or two is too little to tell one code page from another, and detectors guess. So this asks
// only whether a line, read as Windows-1252, is spelt as Western languages are. It errs towards
// doubt, which costs a warning. The bytes of "żółty" in Windows-1250 read as "¿ó³ty".

/** Punctuation and symbols where Western text has them. In Shift JIS these bytes begin a character. */
const SYMBOLS = [
  /§(?=[\da-fk-orx# ]|[A-FK-ORX][ -~§]*[A-Za-z]|$)/g,
  /„(?=.*[“”])|“(?=.*”)|(?<=[„“].+)[“”]|‚(?=.*‘)|‘(?=.*’)|(?<=[‚‘].+)[‘’]/g,
  /(?<=\p{L})[’´](?=\p{L})|(?<=[A-Za-z])’(?= |$)/gu,
  /(?<![^\s\d"'])[–—•·](?![^\s\d"'])|(?<![^ -~])…(?![^\s"'])|(?<=[A-Za-z]{2})[™®©](?![^\s"'])/g,
  /(?<!\p{L})(?:¿(?=\p{L}.*\?)|¡(?=\p{L}.*!))/gu,
  /«(?=[^«»]+»)|(?<=«[^«»]+)»|»(?=[^«»]+«)|(?<=»[^«»]+)«|(?<![^ -~])(?:«+|»+)(?![^\s"'&])/g,
  /(?<![^ -@[-`{-~])[€£¥¢©®°±×½](?![^ -?])|(?<=\d ?)°(?=[CF]\b)|(?<=\d|\b[Nn]|\bk?m)[ºª²³](?!\p{L})/gu,
  /(?<![A-Za-z]|[^ -~\xa0])\xa0+(?![^ -~])|(?<=[A-Za-z])\xa0(?=[:;!?\d])/g,
];

/** Letters where Western words have them. Central European code pages have others for these bytes. */
const LETTERS = new RegExp(
  [
    "[áéíóúäöüß]",
    "ç",
    "[âîô](?=[bclmnpt])",
    "(?<=[aou])[ëï](?=[a-z])|(?<=[ei])ë(?=[nl]|$)",
    "(?<=[ilt]t|[aeirv]r|gi|^l|oil|éj)à$",
    "(?<=[a-z])(?<![aeouy])è(?=[bcdglmnqrtv][hlru]?e|s$)|(?<=[fht]|io)è$",
    "(?<![ij])ê(?=[mv]|t[eér]|s$|ch|l[eé])|ê(?=nci|ne)|(?<=oc|[uv]|^[dl])ê$",
    "(?<=^s|os|ed|rd|^l)ì$",
    "(?<=[aeiouáéíóú])ñ(?=[aeiouáéíóú])",
    "(?<=er|pu|ci)ò$",
    "(?<=^o|[pg]i)ù$",
    "(?<=o)û|(?<=^s|br)û(?=[rl])",
    "ã(?=[oe])|(?<=[hç])ã$|õ(?=es|e$)",
    "(?<![aeiouáéí])[æøå](?=[bdfgjklmnprstv])|(?<=[fglmpstv])å(?=$|e)",
    "œ(?=[ui])",
  ].join("|"),
  "g",
);

/** Two bytes of a Chinese or Korean code page can be valid UTF-8, for a letter that nobody uses. */
const RARE_LETTERS = /^[\u01a2-\u01ae\u01b1-\u01cc\u01dd-\u0217\u0460-\u0489\u0500-\u052f]+$/;

/** Says what a guess at a file's encoding may have cost: at `level` if it is in doubt, else in a note. */
export function reportEncoding(
  source: DecodedText,
  file: string,
  problems: Problems,
  level: "warn" | "error" = "warn",
): void {
  const doubt = doubtAboutEncoding(source);
  if (doubt) return problems[level]({ file, line: doubt.line, key: null }, doubt.message);
  if (source.encoding !== "windows1252") return;
  // Many a word of another code page is spelt like a Western one, so even these get a line.
  const lines = source.bytes.toString("latin1").split(/\r+\n|\r|\n/);
  const index = lines.findIndex((line) => !isValidUtf8(Buffer.from(line, "latin1")));
  const sample = sampleOf(source.text.split("\n")[index] ?? "");
  const message = `the file's encoding is not UTF-8, so it is read as Windows-1252, and this line has "${sample}". If that is not what you wrote, save the file as UTF-8.`;
  problems.notes.push({ file, line: index + 1, key: null, message });
}

/** The first line that may be in a code page other than the one it was read in, and what to say. */
export function doubtAboutEncoding(source: DecodedText): { line: number; message: string } | null {
  const find = (isDoubtful: (line: string, index: number) => boolean, readAs: string) => {
    const lines = source.text.split("\n");
    const index = lines.findIndex(isDoubtful);
    if (index < 0) return null;
    const sample = sampleOf(lines[index]!);
    const message = `the file's encoding is unclear. As ${readAs}, this line has "${sample}", but it may be in another code page, such as Windows-1251, GBK or Shift JIS. Save the file as UTF-8.`;
    return { line: index + 1, message };
  };
  if (source.encoding === "windows1252") {
    const bytes = source.bytes.toString("latin1").split(/\r+\n|\r|\n/);
    const isUtf8 = (index: number): boolean =>
      source.sequences.size > 0 && isMostlyUtf8(bytes[index]!);
    return find((line, index) => !isUtf8(index) && !isWestern(line), "Windows-1252");
  }
  if (source.encoding !== "utf8" || source.bytes.length === source.raw.length) return null;
  const isRare = RARE_LETTERS.test(source.raw.replace(/[\0-\x7f]+/g, ""));
  return isRare ? find((line) => /[^\0-\x7f]/.test(line), "UTF-8") : null;
}

function sampleOf(line: string): string {
  const word = line.split(/[ \t"']/).find((each) => /[^\0-\x7f]/.test(each));
  return word?.slice(0, 30) ?? "";
}

function isWestern(line: string): boolean {
  // A line of the length that would make these patterns slow gets the warning.
  if (line.length > 2000) return !/[^\0-\x7f]/.test(line);
  const rest = SYMBOLS.reduce((text, symbols) => text.replace(symbols, " "), line)
    .replace(/(?<!\S)(?:[àèåÈÀ](?= [A-Za-z\d])|[éÉ](?!\S))/g, " ")
    .replace(/\p{L}+/gu, (word) => (isWesternWord(word) ? "" : word));
  return !/[^\0-\x7f]/.test(rest);
}

/** In other scripts every letter is above ASCII, and capitals seem to come anywhere. */
function isWesternWord(word: string): boolean {
  if (!/[A-Za-z]/.test(word) || /[^A-Za-z]{3}|\p{Ll}[À-Þ]/u.test(word)) return false;
  return /^[a-z]*$/.test(word.toLowerCase().replace(LETTERS, ""));
}

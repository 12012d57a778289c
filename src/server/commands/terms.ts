import { CommandError, quoted } from "../../api/commands/errors.js";

/** What follows the target of a ban or a mute. */
export interface Penalty {
  /** Null for one that lasts for good. */
  readonly ms: number | null;
  readonly reason: string | undefined;
}

const DAY = 86_400_000;
const LONGEST = 100 * 365 * DAY;
const UNITS = new Map(
  Object.entries({
    "t tick ticks": 50,
    "s sec secs second seconds": 1000,
    "m min mins minute minutes": 60_000,
    "h hr hrs hour hours": 3_600_000,
    "d day days": DAY,
    "w wk wks week weeks": 7 * DAY,
    "mo mos mon mons mth mths month months": 30 * DAY,
    "y yr yrs year years": 365 * DAY,
  }).flatMap(([names, ms]) => names.split(" ").map((name) => [name, ms] as const)),
);

const FOR_GOOD = /^(?:perma?|permanent(?:ly)?|forever)[,:]?(?:\s+|$)/i;
/** One amount and its unit, with what leads to the next: `1h`, `1.5 hours`, `1 day and `. */
const PART = /^(\d+(?:\.\d*)?|\.\d+)[\s-]*([a-z]+)(?:(?=\d)|[,:.]?(?:\s+(?:and\s+(?=\d))?|$))/i;

const SPAN = "(?:min(?:ute)?|hour|day|week|fortnight|month|year)s?";
const NUMBER =
  "(?:one|two|three|four|five|six|seven|eight|nine|ten|(?:thir|four|fif|six|seven|eigh|nine)teen|eleven|twelve|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred)";
const COUNT = `(?:${NUMBER}|an?|and|half|few|several|couple(?: of)?|next)`;
/** A term in words: `a week`, `twenty-four hours`, `two hrs`. */
const SPELT = `(?:(?:${COUNT}[\\s-]*){1,6}${SPAN}|(?:${NUMBER}[\\s-]+){1,3}(?:${[...UNITS.keys()].join("|")}))`;
const SPELT_ENDING = new RegExp(`(?<=\\sfor\\s|[,(]\\s?)${SPELT}(?=[).]?$)`, "i");
/** Starts of a line that may be meant as a term: `-1d`, `30`, `t:7d`, `P7D`, `a week`, `until May`. */
const MAY_BE_TERM = [
  /^(?:for\s+)?[^\p{L}\p{N}]*(?!\d+(?:st|nd|rd|th)\b)\p{N}/iu,
  /^-*(?:[a-z]{1,8}[:=]|pt?|[smhdwy]|mo)\d/i,
  new RegExp(`^(?:for\\s+)?(?:${SPELT}|${SPAN})\\b`, "i"),
  /^(?:until|till|tomorrow|temp|temporary|temporarily)\b/i,
];

/** Whether a ban's arguments start with something that is, or may be meant as, a term. */
export function startsLikeTerm(text: string): boolean {
  return FOR_GOOD.test(text) || MAY_BE_TERM.some((pattern) => pattern.test(text));
}

/**
 * Reads `[term] [reason]`. It throws a `CommandError` rather than guess, because a term that is taken
 * for the reason makes the penalty last for good.
 */
export function readPenalty(text: string): Penalty {
  if (FOR_GOOD.test(text)) return { ms: null, reason: text.replace(FOR_GOOD, "") || undefined };
  const term = readTerm(text.replace(/^for\s+/i, ""));
  if (term) {
    if (term.ms >= 1 && term.ms <= LONGEST) return { ms: term.ms, reason: term.rest || undefined };
    throw new CommandError("A term must be more than nothing, and at most 100 years.");
  }
  if (startsLikeTerm(text)) {
    throw new CommandError(
      `${quoted(text)} does not start with a term such as 30min, 12h, 7d, 2w, 1mo or 1y. If it is all the reason, write "forever" before it.`,
    );
  }
  const [digits] = /(?<=[\s(])\d[\d.]*\s?[a-z][a-z\d]*(?=[).]?$)/i.exec(text) ?? [];
  const ending = digits && readTerm(digits) ? digits : SPELT_ENDING.exec(text)?.[0];
  if (ending) {
    throw new CommandError(
      `Write the term ${quoted(ending)} before the reason. If it is part of the reason, write "forever" before that.`,
    );
  }
  return { ms: null, reason: text || undefined };
}

function readTerm(text: string): { ms: number; rest: string } | null {
  let term = null;
  for (let ms = 0, rest = text; ;) {
    const [part = "", amount, name = ""] = PART.exec(rest) ?? [];
    const unit = UNITS.get(name.toLowerCase());
    if (unit === undefined) return term;
    ms += Number(amount) * unit;
    rest = rest.slice(part.length);
    // `1h30` is not an hour, with 30 for its reason.
    if (rest === "" || /\s$/.test(part)) term = { ms: Math.round(ms), rest };
  }
}

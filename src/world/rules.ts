import type { WorldRules } from "../api/world/rules.js";
import { isObject } from "../common/json.js";
import { didYouMean } from "../common/nearest.js";

const ALL_OFF: WorldRules = {
  knockback: false,
  armor: false,
  equipping: false,
  projectiles: false,
  consuming: false,
  fallDamage: false,
  itemDrops: false,
  interactiveBlocks: false,
  containers: false,
  signEditing: false,
  fairPlay: false,
};

export const RULE_NAMES = Object.keys(ALL_OFF) as readonly (keyof WorldRules)[];

/** A checked copy of a plugin's rules, in which those that it leaves out are off. */
export function toRules(wanted: Partial<WorldRules>): WorldRules {
  if (!isObject(wanted)) throw new TypeError("Rules are an object such as { containers: true }.");
  for (const [name, value] of Object.entries(wanted)) {
    if (!Object.hasOwn(ALL_OFF, name)) {
      const hint = didYouMean(name, RULE_NAMES) || ` The rules are ${RULE_NAMES.join(", ")}.`;
      throw new RangeError(`There is no rule "${name}".${hint}`);
    }
    if (value !== undefined && typeof value !== "boolean") {
      throw new TypeError(`The rule "${name}" is true or false, not ${String(value)}.`);
    }
  }
  return rulesWith(RULE_NAMES.filter((name) => wanted[name]));
}

/** The rules in which these are on. A stored world may name some that only a later release knows. */
export function rulesWith(names: readonly string[] = []): WorldRules {
  const rules = { ...ALL_OFF };
  for (const name of RULE_NAMES) rules[name] = names.includes(name);
  return Object.freeze(rules);
}

/** The names of the rules that are on, which is how they are stored. */
export function namesOf(rules: WorldRules): string[] {
  return RULE_NAMES.filter((name) => rules[name]);
}

/** Items on the ground are not saved, so in a stored world a restart would take them from their owners. */
export function assertRulesFit(names: readonly string[] = [], name: string, stored: boolean): void {
  if (!stored || !names.includes("itemDrops")) return;
  throw new Error(
    `The world "${name}" is stored, so it cannot have the rule itemDrops: a restart would lose what lies on the ground. Use a world with stored: false.`,
  );
}

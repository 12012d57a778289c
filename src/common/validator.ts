import { createRequire } from "node:module";
import type * as ClassValidator from "class-validator";

let loaded: typeof ClassValidator | undefined;

/** class-validator, loaded on first use because importing it is slow. */
export function validator(): typeof ClassValidator {
  return (loaded ??= createRequire(import.meta.url)("class-validator") as typeof ClassValidator);
}

import validRange from "semver/ranges/valid.js";
import type { Manifest } from "../api/manifest.js";
import { validator } from "../common/validator.js";
import { parseDependency } from "./dependency.js";

const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_. -]{0,63}$/u;
const NAME_RULE = "use up to 64 letters, digits, underscores, hyphens and dots";

let rules: (new () => object) | undefined;

/** The first thing wrong with each field of a manifest. */
export function validateManifest(manifest: Manifest): Map<string, string> {
  const subject = Object.assign(new (rules ??= defineRules())(), manifest);
  const faults = validator().validateSync(subject, { stopAtFirstError: true });
  return new Map(
    faults.map((fault) => [fault.property, Object.values(fault.constraints ?? {}).join()]),
  );
}

/** Declared on first use, because class-validator is loaded on first use. */
function defineRules(): new () => object {
  const { IsIn, IsNotEmpty, Matches, ValidateBy } = validator();
  const names = { each: true, message: `one of these is not a plugin's name: ${NAME_RULE}.` };
  const IsDependency = ValidateBy(
    { name: "isDependency", validator: { validate: isDependency } },
    {
      each: true,
      message: 'write a list of names, each with a range if it needs one: "Economy@^2".',
    },
  );

  // Rules run from the bottom up.
  class ManifestRules {
    @Matches(/^(?!pailkit$)/i, { message: "this name is the server's own. Choose another." })
    @Matches(NAME, { message: `"$value" is not a plugin's name: ${NAME_RULE}.` })
    @IsNotEmpty({ message: 'it is missing. Add a line such as "name: MyPlugin".' })
    name!: string;

    @IsNotEmpty({ message: 'it is missing. Add a line such as "version: 1.0.0".' })
    version!: string;

    @IsIn(["STARTUP", "POSTWORLD"], {
      message: 'expected STARTUP or POSTWORLD, but found "$value".',
    })
    load!: string;

    @IsDependency depend!: string[];
    @IsDependency softdepend!: string[];
    @Matches(NAME, names) loadbefore!: string[];
    @Matches(NAME, names) provides!: string[];
  }
  return ManifestRules;
}

function isDependency(text: string): boolean {
  const { name, range } = parseDependency(text);
  return NAME.test(name) && (range === null || validRange(range) !== null);
}

import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type * as ClassValidator from "class-validator";

type Library = typeof ClassValidator;

const require = createRequire(import.meta.url);
let library: Library | undefined;

/**
 * class-validator. Importing all of it takes over 100 ms, so a rule is loaded from its own file when
 * it is first used. Anything else loads the whole package, which shares those files.
 */
export function validator(): Library {
  return (library ??= lazyLibrary());
}

function lazyLibrary(): Library {
  const root = dirname(require.resolve("class-validator"));
  const part = (file: string): Library => require(join(root, file)) as Library;
  const whole = (): Library => part("index.js");
  const files = new Map([
    ["getMetadataStorage", "metadata/MetadataStorage.js"],
    ["registerDecorator", "register-decorator.js"],
    ["useContainer", "container.js"],
  ]);
  for (const file of readdirSync(join(root, "decorator"), { recursive: true, encoding: "utf8" })) {
    if (/[\\/][A-Z]\w+\.js$/.test(file)) files.set(basename(file, ".js"), join("decorator", file));
  }
  const checker = new (part("validation/Validator.js").Validator)();
  const loaded = new Map<PropertyKey, unknown>([
    ["__esModule", true],
    ["validate", checker.validate.bind(checker)],
    ["validateSync", checker.validateSync.bind(checker)],
  ]);

  function get(name: string | symbol): unknown {
    if (!loaded.has(name)) {
      const file = files.get(name as string);
      loaded.set(name, (file && Reflect.get(part(file), name)) ?? Reflect.get(whole(), name));
    }
    return loaded.get(name);
  }
  return new Proxy({} as Library, {
    get: (_target, name) => get(name),
    has: (_target, name) => get(name) !== undefined,
    ownKeys: () => Object.keys(whole()),
    getOwnPropertyDescriptor: (_target, name) =>
      get(name) === undefined
        ? undefined
        : { value: get(name), enumerable: true, configurable: true },
  });
}

import { createRequire } from "node:module";
import { validator } from "../common/validator.js";

const require = createRequire(import.meta.url);
let done = false;

/**
 * tsyringe and class-validator keep every decorated class in maps of their own, which would pin each
 * reloaded plugin's old code for good. This makes those maps weak, once for the process.
 */
export function weakenRegistries(): void {
  if (done) return;
  done = true;
  const { typeInfo } = require("tsyringe/dist/cjs/dependency-container.js") as {
    typeInfo: Map<object, unknown>;
  };
  weaken(typeInfo);

  const storage = validator().getMetadataStorage();
  weaken(storage["validationMetadatas"]);
  weaken(storage["constraintMetadatas"]);

  // To find a class's parents it walks every class there is, old ones not yet collected included.
  const lookUp = storage.getTargetValidationMetadatas;
  storage.getTargetValidationMetadatas = (target, ...options) => {
    const lineage: [unknown, unknown][] = [];
    for (
      let type: unknown = target;
      typeof type === "function";
      type = Object.getPrototypeOf(type)
    ) {
      const rules: unknown = storage["validationMetadatas"].get(type);
      if (rules) lineage.unshift([type, rules]);
    }
    return lookUp.call({ validationMetadatas: new Map(lineage) }, target, ...options);
  };

  // Its default container keeps an instance of each rule, and a rule's closure reaches its module.
  const rules = new WeakMap<object, object>();
  validator().useContainer({
    get(rule: new () => object): object | undefined {
      if (!rules.has(rule)) rules.set(rule, new rule());
      return rules.get(rule);
    },
  });
}

/** Changes a map in place so that it holds classes weakly, for the methods that its owner uses. */
function weaken(map: Map<unknown, unknown>): void {
  const strong = new Map<unknown, unknown>();
  const weak = new WeakMap<object, unknown>();
  const keys = new Set<WeakRef<object>>();
  const collected = new FinalizationRegistry<WeakRef<object>>((ref) => keys.delete(ref));

  function set(key: unknown, value: unknown): Map<unknown, unknown> {
    if (typeof key !== "function") return strong.set(key, value) && map;
    if (!weak.has(key)) {
      const ref = new WeakRef(key);
      keys.add(ref);
      collected.register(key, ref);
    }
    weak.set(key, value);
    return map;
  }
  function* entries(): Generator<[unknown, unknown]> {
    yield* strong;
    for (const ref of keys) {
      const key = ref.deref();
      if (key) yield [key, weak.get(key)];
    }
  }
  const get = (key: unknown): unknown =>
    typeof key === "function" ? weak.get(key) : strong.get(key);

  for (const [key, value] of map) set(key, value);
  map.clear();
  Object.assign(map, {
    get,
    set,
    entries,
    has: (key: unknown) => get(key) !== undefined,
    [Symbol.iterator]: entries,
  });
  Object.defineProperty(map, "size", { get: () => strong.size + keys.size });
}

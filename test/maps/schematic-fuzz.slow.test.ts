import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { Block, Schematic, SchematicError } from "pailkit";
import { expect, test } from "vitest";
import { FUZZ, FUZZ_TIMEOUT } from "../support/fuzz.js";
import { HUT, spongeNbt } from "../support/schematics.js";
import { startServer } from "../support/server.js";

const ORIGINALS = [spongeNbt(2, HUT), spongeNbt(3, HUT)];
const byte = fc.oneof(fc.nat(255), fc.nat(12), fc.constantFrom(0x7f, 0x80, 0xff));
const splice = fc.record({
  at: fc.nat(),
  cut: fc.nat(4),
  insert: fc.array(byte, { maxLength: 4 }),
  inPlace: fc.boolean(),
});

test(
  "a damaged schematic is read whole or refused with a reason, and never trips the reader",
  async () => {
    const world = (await startServer()).server.defaultWorld;
    const outcomes = new Set<string>();
    const property = fc.asyncProperty(
      fc.constantFrom(...ORIGINALS),
      fc.array(splice, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      async (original, splices, isPacked) => {
        const bytes = [...original];
        for (const { at, cut, insert, inPlace } of splices) {
          bytes.splice(at % bytes.length, inPlace ? insert.length : cut, ...insert);
        }
        const file = isPacked ? gzipSync(Buffer.from(bytes)) : Buffer.from(bytes);
        const result = await Schematic.load(file).catch((error: unknown) => error);
        if (result instanceof Schematic) {
          outcomes.add("read");
          world.paste(result, { x: 0, y: 64, z: 0 });
          const corner = { x: result.width - 1, y: result.height - 1, z: result.length - 1 };
          expect(result.getBlock(corner)).toBeInstanceOf(Block);
        } else {
          outcomes.add("refused");
          expect(result).toBeInstanceOf(SchematicError);
          expect((result as Error).message).toMatch(/: (its? |"|The data ends|A number in)/);
        }
      },
    );
    await fc.assert(property, FUZZ);
    expect([...outcomes].sort()).toEqual(["read", "refused"]);
  },
  FUZZ_TIMEOUT,
);

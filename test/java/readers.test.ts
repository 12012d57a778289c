import { decode, encodeFields } from "#internal/gateways/java/codec/codec.js";
import { READERS } from "#internal/gateways/java/codec/inbound.js";
import { PacketReader } from "#internal/gateways/java/codec/reader.js";
import { ProtocolError } from "#internal/gateways/java/errors.js";
import { NEWEST, VERSIONS } from "#internal/gateways/java/versions/version.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FUZZ, FUZZ_TIMEOUT } from "../support/fuzz.js";
import { Reader, write } from "./strict/bytes.js";

const STATES = ["handshake", "status", "login", "configuration", "play"] as const;

/** Mostly small numbers, so that a reader gets past the first lengths and choices. */
const byte = fc.oneof({ weight: 6, arbitrary: fc.nat(2) }, fc.nat(255), fc.constant(255));
const bodies = fc.sample(fc.array(byte, { maxLength: 60, size: "max" }), {
  ...FUZZ,
  numRuns: FUZZ.numRuns / 10,
});

test.each(VERSIONS)(
  "in $name, any bytes are a packet or a protocol error",
  (version) => {
    const read = new Set<string>();
    for (const state of STATES) {
      version.names(`${state}/serverbound`).forEach((name: string, id: number) => {
        if (!(name in READERS)) return;
        for (const bytes of bodies) {
          const body = Buffer.of(id, ...bytes);
          try {
            // Cut to the length that the reader wants, if it has one.
            const reader = new PacketReader(body.subarray(1), version);
            READERS[name](reader);
            decode(version, state, body.subarray(0, body.length - reader.remaining)).read();
            read.add(name);
            if (reader.remaining > 0) expect(() => decode(version, state, body).read()).toThrow();
          } catch (error) {
            if (!(error instanceof ProtocolError)) throw error;
          }
        }
      });
    }
    const unread = Object.keys(READERS).filter((name) => !read.has(name));
    expect(unread).toEqual([
      version.protocol < 777 ? "punch" : "swing",
      version.protocol < 776 ? "spectator_action" : "spectate_entity",
    ]);
  },
  FUZZ_TIMEOUT,
);

test("positions and velocities are as the strict client has them", () => {
  const across = fc.integer({ min: -30_000_000, max: 30_000_000 });
  const position = fc.record({ x: across, y: fc.integer({ min: -2048, max: 2047 }), z: across });
  const part = fc.double({ min: -100, max: 100, noNaN: true });
  fc.assert(
    fc.property(position, fc.record({ x: part, y: part, z: part }), (at, speed) => {
      expect(encodeFields(NEWEST, (out) => out.position(at))).toEqual(write.position(at));
      expect(new PacketReader(write.position(at), NEWEST).position()).toEqual({ ...at });
      const read = new Reader(encodeFields(NEWEST, (out) => out.velocity(speed))).velocity();
      for (const axis of ["x", "y", "z"]) expect(read[axis]).toBeCloseTo(speed[axis], 2);
    }),
    { seed: 1 },
  );
});

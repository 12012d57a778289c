import type { SavedPart } from "../../api/player-feature.js";
import { messageOf } from "../../common/errors.js";
import { assertJson, setOwn } from "../../common/json.js";
import type { DataType } from "./data-type.js";
import { own } from "./patch.js";
import { matchesSnapshot, takeSnapshot, type Snapshot } from "./snapshot.js";

/** The live state behind one stored part of a player. */
export interface Source {
  readonly version: number;
  /** Why the last change could not be saved in full. */
  readonly fault: unknown;
  /** Its JSON if it may have changed since the last call, or null. It never throws. */
  changedText(lastText: string | null): string | null;
}

/** A feature's state, which counts its own changes. */
export class PartSource implements Source {
  readonly version = 1;
  fault: unknown = null;
  #revision: number;

  constructor(
    private readonly part: SavedPart,
    private readonly report: (error: unknown) => void,
  ) {
    this.#revision = part.revision;
  }

  changedText(): string | null {
    if (this.part.revision === this.#revision) return null;
    this.#revision = this.part.revision;
    try {
      this.fault = null;
      return JSON.stringify(this.part.snapshot());
    } catch (error) {
      this.report((this.fault = error));
      return null;
    }
  }
}

/** The object that a plugin has been handed. */
export class DataSource<T extends object = object> implements Source {
  fault: unknown = null;
  #imprint: Snapshot | null = null;

  constructor(
    readonly type: DataType<T>,
    readonly data: T,
    private readonly report: (error: unknown) => void,
  ) {}

  get version(): number {
    return this.type.version;
  }

  changedText(lastText: string | null): string | null {
    const { type, data } = this;
    try {
      if (this.#imprint && matchesSnapshot(data, type.unsaved, this.#imprint)) return null;
      const text = type.serialize(data);
      this.#imprint = takeSnapshot(data, type.unsaved);
      this.fault = null;
      return text;
    } catch (error) {
      if (this.fault === null || messageOf(error) !== messageOf(this.fault)) this.report(error);
      this.fault = error;
      this.#imprint = null;
      return this.#goodFields(lastText);
    }
  }

  /** A bad field keeps its last saved value. Holding back the others could save half a payment. */
  #goodFields(lastText: string | null): string {
    const last = JSON.parse(lastText ?? "{}") as object;
    const fields = {};
    for (const field of Object.keys(this.data)) {
      if (this.type.unsaved?.has(field)) continue;
      try {
        const value = own(this.data, field);
        assertJson({ value }, field);
        setOwn(fields, field, value);
      } catch {
        setOwn(fields, field, own(last, field));
      }
    }
    return this.type.serialize(this.data, fields);
  }
}

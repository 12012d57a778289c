import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { AbortError } from "../common/errors.js";
import { readMap } from "../maps/read-map.js";
import { sizeText, summaryOf } from "../maps/report.js";
import { isWithin } from "../minecraft/coordinates.js";
import { chunkOfKey, type Pose } from "../protocol/world.js";
import type { WorldHost } from "./context.js";
import { WorldRecord, type StoredSettings } from "./world-record.js";

const TELL_EVERY_MS = 2000;

/** A map that is to become a world. */
export interface MapOrder {
  readonly path: string;
  /** Null for the map's own. */
  readonly spawn: Pose | null;
  /** Hears the progress and the summary. By default the log does. */
  readonly tell?: (line: string) => void;
}

/** Gives a function that takes the share that is done, and tells it every few seconds. */
export function progressTeller(
  what: string,
  tell: (line: string) => void,
): (share: number) => void {
  let toldAt = performance.now();
  return (share) => {
    if (performance.now() - toldAt < TELL_EVERY_MS) return;
    toldAt = performance.now();
    tell(`${what}: ${Math.floor(share * 100)}%`);
  };
}

/** Turns maps into the records of worlds. Until its last step, an import changes no world. */
export class MapImports {
  readonly #stopping = new AbortController();

  constructor(private readonly host: WorldHost) {}

  /** A relative path counts from the server's folder, or else from the working directory. */
  locate(path: string): string {
    if (path.startsWith("~/")) return join(homedir(), path.slice(2));
    const own = resolve(this.host.directory, path);
    return existsSync(own) || !existsSync(path) ? own : resolve(path);
  }

  /**
   * Resolves once the record is stored, in place of any world of that name. `settings` is asked for
   * at the last moment, and `old` is saved no more from then on.
   */
  async run(
    name: string,
    order: MapOrder,
    target: { stored: boolean; settings(): StoredSettings; old?: WorldRecord },
  ): Promise<WorldRecord> {
    const { logger, store } = this.host;
    const { tell = (line: string): void => logger.info(line) } = order;
    const [source, { signal }] = [this.locate(order.path), this.#stopping];
    const progress = progressTeller(`Importing ${order.path}`, tell);
    const { chunks, report } = await readMap(source, { spawn: order.spawn, progress, signal });
    if (!isWithin(target.settings().bounds, report.spawn)) {
      throw new RangeError(
        `The spawn of the map ${order.path} is outside the bounds of "${name}".`,
      );
    }
    const rows = function* () {
      for (const [key, data] of chunks) yield { ...chunkOfKey(key), data };
    };
    const draft = target.stored ? await store.draft(name, rows(), signal) : null;
    const map = { source, importedAt: Date.now() };
    const settings: StoredSettings = {
      ...target.settings(),
      generator: "void",
      spawn: report.spawn,
      map,
    };
    const publish = async (): Promise<void> => draft?.publish(settings);
    await (target.old ? target.old.replacedBy(publish) : publish());

    const { format, version } = report;
    const about = `${format}, Minecraft ${version}, ${sizeText(report)}`;
    tell(`Imported ${order.path} (${about}) as the world "${name}".`);
    for (const line of summaryOf(report)) tell(line);
    return WorldRecord.imported(name, target.stored ? store : null, settings, chunks);
  }

  exists(path: string): boolean {
    return existsSync(this.locate(path));
  }

  /** A map is read only once. Says so if the world was made without this one. */
  warnIfUnread({ name, settings }: WorldRecord, path: string): void {
    if (settings.map?.source === this.locate(path)) return;
    this.host.logger.warn(
      `The map ${path} is not read, since the world "${name}" exists already. To erase that world for it, type: world import ${JSON.stringify(path)} ${name} confirm`,
    );
  }

  stop(): void {
    this.#stopping.abort(new AbortError("The server stopped before the map was imported."));
  }
}

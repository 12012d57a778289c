/** One second of the charts. */
export interface Sample {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly tickMeanMs: number;
  readonly tickMaxMs: number;
  readonly players: number;
  readonly rssBytes: number;
  readonly heapBytes: number;
}

/** How many samples a chart spans. */
export const SAMPLES = 300;

export interface LogLine {
  readonly time: number;
  readonly level: "debug" | "info" | "warn" | "error";
  /** The plugin that wrote it. Null for the server's own. */
  readonly plugin: string | null;
  readonly message: string;
}

export interface AdminPlayerRow {
  readonly id: string;
  readonly name: string;
  readonly address: string;
  readonly client: string;
  readonly world: string;
  readonly op: boolean;
}

export interface PluginRow {
  readonly name: string;
  readonly version: string | null;
  readonly description: string | null;
  readonly state: "enabled" | "disabled" | "failed";
  readonly problem: string | null;
}

export interface ServerRow {
  readonly name: string;
  readonly address: string | null;
  readonly players: number;
  /** Whether it is the server that shows this page. */
  readonly self: boolean;
}

/** The parts of the page that are sent whole, whenever they have changed. */
export interface AdminTables {
  readonly server: {
    readonly title: string;
    readonly version: string;
    readonly startedAt: number;
    readonly maxPlayers: number;
    /** Why it is not ready for players, or null. */
    readonly problem: string | null;
  };
  readonly players: readonly AdminPlayerRow[];
  readonly plugins: readonly PluginRow[];
  /** Null for a server that is in no network. */
  readonly network: { readonly connected: boolean; readonly servers: readonly ServerRow[] } | null;
}

/** One line of the admin page's stream. A stream starts with every table, and the recent past. */
export type AdminEvent =
  | { readonly type: "tables"; readonly tables: Partial<AdminTables> }
  | { readonly type: "samples"; readonly samples: readonly Sample[] }
  | { readonly type: "log"; readonly lines: readonly LogLine[] }
  /** A command's answer. Only the session that ran it is told, as it may hold a token. */
  | { readonly type: "reply"; readonly time: number; readonly text: string };

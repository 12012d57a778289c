import { setting, type SettingsOf } from "../config/settings.js";
import { GAME_MODES } from "../protocol/world.js";
import { DEFAULT_WORLD_SETTINGS as WORLD } from "../world/context.js";

const PORT = { max: 65535 };
const CHUNKS = { min: 1, max: 16 };

/** The server's own keys of server.yml, in camel case, with their defaults. A gateway may add a section. */
export const SETTINGS = {
  host: setting.text("127.0.0.1"),
  port: setting.integer(8080, PORT),
  maxPlayers: setting.integer(1000),
  requiredPlugins: setting.list(),
  allowedOrigins: setting.list(),
  trustedProxies: setting.list(),
  watchdogSeconds: setting.number(5),
  limits: {
    connections: setting.integer(20_000),
    connectionsPerIp: setting.integer(20),
    helloSeconds: setting.number(10),
    timeoutSeconds: setting.number(30),
    messageBytes: setting.integer(65_536),
    jsonDepth: setting.integer(32),
    chatLength: setting.integer(256),
    commandLength: setting.integer(1024),
    messagesPerSecond: setting.integer(100),
    burstSeconds: setting.number(5),
    backlogBytes: setting.integer(4_194_304),
    newAccountsPerIp: setting.integer(20),
    loginsPerMinute: setting.integer(30),
    requestsPerMinute: setting.integer(300),
    chatPerMinute: setting.integer(0),
    waitingBytes: setting.integer(524_288),
    pendingForms: setting.integer(1),
    offences: setting.integer(5),
    blockSeconds: setting.number(60),
    eventSeconds: setting.number(5),
    pluginSeconds: setting.number(10),
  },
  world: {
    default: setting.text(WORLD.default),
    map: setting.text(null),
    viewDistance: setting.integer(WORLD.viewDistance, CHUNKS),
    entityDistance: setting.integer(WORLD.entityDistance, CHUNKS),
    gameMode: setting.choice(WORLD.gameMode, GAME_MODES),
    maxSpeed: setting.number(WORLD.maxSpeed),
    spawnProtection: setting.integer(0),
  },
  storage: {
    url: setting.text("sqlite:data/pailkit.db"),
    claimSeconds: setting.number(10, { min: 1 }),
    stallMs: setting.integer(250, { min: 100, max: 2500 }),
  },
  tls: { cert: setting.text(null), key: setting.text(null) },
  login: {
    mode: setting.choice("token", ["token", "jwt"]),
    secret: setting.text(null),
    publicKey: setting.text(null),
    jwksUrl: setting.text(null),
    issuer: setting.text(null),
    audience: setting.text(null),
    url: setting.text(null),
  },
  log: {
    level: setting.choice("info", ["debug", "info", "warn", "error"]),
    format: setting.choice("text", ["text", "json"]),
    file: setting.text("logs/latest.log"),
    fileMegabytes: setting.number(10),
    files: setting.integer(10),
  },
  metrics: { token: setting.text(null) },
  admin: { enabled: setting.boolean(true), secret: setting.text(null) },
  pages: { title: setting.text("Pailkit"), imageHosts: setting.list(), connectTo: setting.list() },
  cluster: setting.optional({
    redis: setting.text(null),
    name: setting.text(null),
    address: setting.text(null),
    javaAddress: setting.text(null),
    bedrockAddress: setting.text(null),
  }),
};

export type Settings = SettingsOf<typeof SETTINGS>;

/** A time limit of the settings in milliseconds, where 0 lifts it. */
export function limitMs(seconds: number): number {
  const longestTimer = 2 ** 31 - 1;
  return Math.min(seconds * 1000 || Infinity, longestTimer);
}

export type ClusterSettings = NonNullable<Settings["cluster"]>;

export function clusterOf(settings: Settings): ClusterSettings {
  return (
    settings.cluster ?? {
      redis: null,
      name: null,
      address: null,
      javaAddress: null,
      bedrockAddress: null,
    }
  );
}

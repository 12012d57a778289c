import { setting, type Overrides, type SettingsOf } from "../config/settings.js";
import { SETTINGS } from "../server/settings.js";
import { JAVA_SETTINGS } from "./java/settings.js";

/** Every key of server.yml. */
export const ALL_SETTINGS = { ...SETTINGS, java: setting.optional(JAVA_SETTINGS) };

export type AllSettings = SettingsOf<typeof ALL_SETTINGS>;

/** Any part of `server.yml`, with its keys in camel case. */
export type SettingsOverrides = Overrides<AllSettings>;

/** The names of all gateways. The metrics list them also while one is off. */
export const GATEWAY_NAMES = ["web", "java"];

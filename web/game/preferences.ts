import { signal, type Signal } from "@preact/signals";
import { recall, remember } from "../shared/stored";

export const PREFERENCES = {
  sensitivity: { label: "Sensitivity", min: 10, max: 300, usual: 100, unit: "%" },
  viewDistance: { label: "View distance", min: 2, max: 16, usual: 8, unit: " chunks" },
  volume: { label: "Volume", min: 0, max: 100, usual: 60, unit: "%" },
} as const;

export type Preferences = Record<keyof typeof PREFERENCES, Signal<number>>;

/** The player's settings. The browser keeps each change. */
export function loadPreferences(): Preferences {
  const entries = Object.entries(PREFERENCES).map(([name, { min, max, usual }]) => {
    const stored = Number(recall(name) ?? NaN);
    const value = signal(stored >= min && stored <= max ? stored : usual);
    value.subscribe((now) => remember(name, now === usual ? null : String(now)));
    return [name, value];
  });
  return Object.fromEntries(entries) as Preferences;
}

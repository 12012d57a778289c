const PATHS = {
  bag: "M5 10a4 4 0 0 1 4-4h6a4 4 0 0 1 4 4v9a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2zM9 6V3h6v3M9 21v-7h6v7",
  block: "m12 3 8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
  break: "M4 20 16 8M8 4c6-.5 12.5 6 12 12-2.5-5-7-9.5-12-12z",
  chart: "M3 13h4l3-8 4 14 3-6h4",
  chat: "M4 6a2 2 0 0 1 2-2h12a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2h-7l-5 4v-4a2 2 0 0 1-2-2z",
  close: "m6 6 12 12M18 6 6 18",
  console: "M3 5h18v14H3zM7 10l3 2.5L7 15M13 15h4",
  down: "m6 9 6 6 6-6",
  help: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM9.5 9.5a2.5 2.5 0 1 1 3.7 2.2c-.8.5-1.2 1-1.2 1.8M12 16.8v.1",
  leave: "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
  network: "M9 3h6v5H9zM3 16h6v5H3zM15 16h6v5h-6zM12 8v4M6 16v-4h12v4",
  players:
    "M9 4a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7zM3 20a6 6 0 0 1 12 0M16 4.5a3.5 3.5 0 0 1 0 6M18 14.8a6 6 0 0 1 3 5.2",
  plugin: "M9 3v4M15 3v4M6 7h12v4a6 6 0 0 1-12 0zM12 17v4",
  send: "M5 12h14M13 6l6 6-6 6",
  up: "m6 15 6-6 6 6",
  use: "m6 4 13 7-6 2-2 6z",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

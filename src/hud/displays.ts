import { checkOptions } from "../api/check-options.js";
import type {
  BossBar,
  BossBarOptions,
  PerViewer,
  Sidebar,
  SidebarOptions,
  TabText,
  TabTextOptions,
} from "../api/hud.js";
import type { Player } from "../api/player.js";
import type { Text } from "../api/text.js";
import { inRange, oneOf, wholeInRange } from "../common/checks.js";
import {
  BOSS_BAR_COLORS,
  BOSS_BAR_SEGMENTS,
  SIDEBAR_LINES,
  type BossBarColor,
  type BossBarSegments,
  type ShownBossBar,
  type ShownSidebar,
  type ShownTabText,
} from "../protocol/hud.js";
import { BaseDisplay, toText, type DisplayOwner } from "./display.js";
import { bossBarSlot, SIDEBAR_SLOT, TAB_TEXT_SLOT } from "./slots.js";

type Lines = readonly PerViewer<Text>[];

export class LiveSidebar extends BaseDisplay<ShownSidebar> implements Sidebar {
  #title: PerViewer<Text> = "";
  #lines: PerViewer<Lines> = [];

  constructor(owner: DisplayOwner, options: SidebarOptions) {
    checkOptions.sidebar(options, "hud.sidebar");
    super(owner, "sidebar", SIDEBAR_SLOT, options);
    ({ title: this.title = "", lines: this.lines = [] } = options);
  }

  get title(): PerViewer<Text> {
    return this.#title;
  }

  set title(title: PerViewer<Text>) {
    this.#title = this.accept(title, toText);
  }

  get lines(): PerViewer<Lines> {
    return this.#lines;
  }

  set lines(lines: PerViewer<Lines>) {
    this.#lines = this.accept(lines, (given) =>
      Object.freeze(
        toLines(given).map((line) => (typeof line === "function" ? line : toText(line))),
      ),
    );
  }

  protected render(viewer: Player, last?: ShownSidebar): ShownSidebar {
    const old = last?.lines ?? [];
    const read = (lines: Lines): readonly string[] =>
      toLines(lines).map((line, row) => this.text(line, viewer, old[row]));
    return {
      title: this.text(this.#title, viewer, last?.title),
      lines: this.part(this.#lines, viewer, read, old),
    };
  }
}

export class LiveBossBar extends BaseDisplay<ShownBossBar> implements BossBar {
  #title: PerViewer<Text> = "";
  #progress: PerViewer<number> = 1;
  #color: PerViewer<BossBarColor> = "purple";
  #segments: BossBarSegments = 0;

  constructor(owner: DisplayOwner, options: BossBarOptions) {
    checkOptions.bossBar(options, "hud.bossBar");
    super(owner, "boss bar", bossBarSlot(), options);
    ({ title: this.title = "", progress: this.progress = 1 } = options);
    ({ color: this.color = "purple", segments: this.segments = 0 } = options);
  }

  get title(): PerViewer<Text> {
    return this.#title;
  }

  set title(title: PerViewer<Text>) {
    this.#title = this.accept(title, toText);
  }

  get progress(): PerViewer<number> {
    return this.#progress;
  }

  set progress(progress: PerViewer<number>) {
    this.#progress = this.accept(progress, toProgress);
  }

  get color(): PerViewer<BossBarColor> {
    return this.#color;
  }

  set color(color: PerViewer<BossBarColor>) {
    this.#color = this.accept(color, toColor);
  }

  get segments(): BossBarSegments {
    return this.#segments;
  }

  set segments(segments: BossBarSegments) {
    this.#segments = oneOf(segments, "A boss bar's segments", BOSS_BAR_SEGMENTS);
    this.refresh();
  }

  protected render(viewer: Player, last?: ShownBossBar): ShownBossBar {
    return {
      title: this.text(this.#title, viewer, last?.title),
      progress: this.part(this.#progress, viewer, toProgress, last?.progress ?? 1),
      color: this.part(this.#color, viewer, toColor, last?.color ?? "purple"),
      segments: this.#segments,
    };
  }
}

export class LiveTabText extends BaseDisplay<ShownTabText> implements TabText {
  #header: PerViewer<Text> = "";
  #footer: PerViewer<Text> = "";

  constructor(owner: DisplayOwner, options: TabTextOptions) {
    checkOptions.tabText(options, "hud.tabText");
    super(owner, "tab text", TAB_TEXT_SLOT, options);
    ({ header: this.header = "", footer: this.footer = "" } = options);
  }

  get header(): PerViewer<Text> {
    return this.#header;
  }

  set header(header: PerViewer<Text>) {
    this.#header = this.accept(header, toText);
  }

  get footer(): PerViewer<Text> {
    return this.#footer;
  }

  set footer(footer: PerViewer<Text>) {
    this.#footer = this.accept(footer, toText);
  }

  protected render(viewer: Player, last?: ShownTabText): ShownTabText {
    return {
      header: this.text(this.#header, viewer, last?.header),
      footer: this.text(this.#footer, viewer, last?.footer),
    };
  }
}

function toLines(lines: Lines): Lines {
  if (!Array.isArray(lines))
    throw new TypeError(`A sidebar's lines are a list, not ${String(lines)}.`);
  wholeInRange(lines.length, "The number of a sidebar's lines", 0, SIDEBAR_LINES);
  return lines as Lines;
}

function toProgress(progress: number): number {
  return inRange(progress, "A boss bar's progress", 0, 1);
}

function toColor(color: BossBarColor): BossBarColor {
  return oneOf(color, "A boss bar's color", BOSS_BAR_COLORS);
}

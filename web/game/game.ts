import { computed, signal } from "@preact/signals";
import type { Client, ClientEvents, FormAnswer } from "pailkit/client";
import { Boards } from "./hud/board-state";
import { Chat } from "./hud/chat-state";
import { Notices } from "./hud/notice-state";
import { Inventory } from "./inventory/inventory";
import { LocalPlayer } from "./player/local-player";
import { loadPreferences } from "./preferences";
import type { FrameStats } from "./render/renderer";
import { Sounds } from "./sounds";

/** Why the player is between two connections. */
export interface Interruption {
  readonly title: string;
  readonly detail: string;
}

/** All that the page shows for one client. Make it straight after `connect`, so that it misses nothing. */
export class Game {
  readonly player: LocalPlayer;
  readonly inventory: Inventory;
  readonly chat: Chat;
  readonly notices: Notices;
  readonly boards: Boards;
  readonly form = signal<ClientEvents["form"] | null>(null);
  readonly signEditor = signal<ClientEvents["sign_editor"] | null>(null);
  readonly preferences = loadPreferences();
  readonly perspective = signal<"first" | "behind" | "front">("first");
  readonly mouseCaptured = signal(false);
  readonly stats = signal<FrameStats | null>(null);
  readonly statsShown = signal(false);
  readonly helpOpen = signal(false);
  readonly interruption = signal<Interruption | null>(null);

  /** The one thing that lies over the world, and has the keyboard. */
  readonly overlay = computed(() => {
    if (this.interruption.value) return "interruption";
    if (this.form.value) return "form";
    if (this.inventory.menu.value || this.inventory.browsing.value) return "window";
    if (this.signEditor.value) return "sign";
    if (this.helpOpen.value) return "help";
    return this.chat.open.value ? "chat" : null;
  });

  constructor(readonly client: Client) {
    this.player = new LocalPlayer(client, () => this.inventory.held.peek());
    const sounds = new Sounds(client, this.player.body, this.preferences.volume);
    this.player.hands.onBreak((at) =>
      sounds.play({ id: "block.stone.break", volume: 1, pitch: 1, at }),
    );
    this.inventory = new Inventory(client);
    this.chat = new Chat(client);
    this.notices = new Notices(client);
    this.boards = new Boards(client);
    client.on("form", (form) => (this.form.value = form));
    client.on("close_form", ({ id }) => {
      if (this.form.value?.id === id) this.form.value = null;
    });
    client.on("sign_editor", (editor) => (this.signEditor.value = editor));
    for (const other of ["world", "form", "window"] as const) {
      client.on(other, () => (this.signEditor.value = null));
    }
    client.on("welcome", () => (this.form.value = this.interruption.value = null));
    client.on("transfer", () => {
      this.interruption.value = { title: "Changing server", detail: "This takes a moment." };
    });
    client.on("reconnecting", ({ attempt, reason }) => {
      const tries = attempt > 1 ? ` (try ${attempt})` : "";
      const detail = this.interruption.value?.detail ?? reason;
      this.interruption.value = { title: `Reconnecting${tries}`, detail };
    });
  }

  changePerspective(): void {
    const next = { first: "behind", behind: "front", front: "first" } as const;
    this.perspective.value = next[this.perspective.value];
  }

  answerForm(id: number, data: FormAnswer): void {
    this.form.value = null;
    this.client.answerForm(id, data);
  }
}

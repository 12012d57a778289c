import { useLayoutEffect } from "preact/hooks";
import { Formatted } from "../../shared/formatted";
import { Icon, type IconName } from "../../shared/icon";
import { Splash } from "../../shared/splash";
import { FormDialog } from "../forms/form-dialog";
import type { Game } from "../game";
import { BossBars, Experience, Sidebar, TabList } from "../hud/boards";
import { ChatPanel } from "../hud/chat";
import { Help } from "../hud/help";
import { listenToKeys } from "../hud/keys";
import { AboveDialogs, NoticeLine, Title } from "../hud/notices";
import { Vitals, Whereabouts } from "../hud/status";
import { TouchControls } from "../hud/touch";
import { Hotbar } from "../inventory/hotbar";
import { nameOf } from "../inventory/item";
import { InventoryWindow } from "../inventory/window";
import { AimedSign, SignEditor } from "../signs/signs";
import { WorldView } from "./world-view";
import "../hud/hud.css";
import "../hud/chat.css";
import "../hud/touch.css";
import "../hud/small-screens.css";

export function PlayScreen({ game }: { game: Game }) {
  const { player, inventory, chat, notices, boards } = game;
  const status = player.status.value;
  const held = inventory.held.value;
  useLayoutEffect(() => listenToKeys(game), [game]);
  return (
    <>
      <main
        class="play"
        inert={game.interruption.value !== null}
        onContextMenu={(event) =>
          event.target instanceof HTMLInputElement || event.preventDefault()
        }
      >
        <WorldView game={game} />
        <Whereabouts game={game} />
        <BossBars boards={boards} />
        <Sidebar boards={boards} />
        <nav class="shortcuts">
          <Shortcut
            icon="chat"
            label="Chat"
            keyName="T"
            act={() => (chat.open.value ? (chat.open.value = false) : chat.begin(""))}
          />
          <Shortcut
            icon="bag"
            label="Inventory"
            keyName="E"
            act={() => (inventory.browsing.value = true)}
          />
          <Shortcut
            icon="players"
            label="Players"
            keyName="Tab"
            act={() => (boards.listOpen.value = !boards.listOpen.value)}
          />
          <Shortcut icon="help" label="Help" keyName="H" act={() => (game.helpOpen.value = true)} />
        </nav>
        <Title notices={notices} />
        <TouchControls player={player} />
        <div class="dock">
          <AimedSign game={game} />
          <NoticeLine label="Tip" lines={notices.tip} />
          <NoticeLine label="Popup" lines={notices.popup} />
          <div class="dock-row">
            {status && <Vitals status={status} boards={boards} />}
            {held && (
              <span class="pill held">
                <Formatted text={nameOf(held)} />
              </span>
            )}
          </div>
          <Experience boards={boards} />
          <Hotbar inventory={inventory} />
        </div>
        <ChatPanel chat={chat} />
        {boards.listOpen.value && <TabList game={game} />}
        <Overlay game={game} />
        <AboveDialogs game={game} />
      </main>
      <Interrupted game={game} />
    </>
  );
}

function Overlay({ game }: { game: Game }) {
  const form = game.form.value;
  switch (game.overlay.value) {
    case "form":
      return (
        <FormDialog
          key={`form ${form!.id}`}
          form={form!.form}
          answer={(data) => game.answerForm(form!.id, data)}
        />
      );
    case "window":
      return (
        <InventoryWindow
          key={`window ${game.inventory.menu.value?.id}`}
          inventory={game.inventory}
        />
      );
    case "sign":
      return <SignEditor game={game} />;
    case "help":
      return <Help game={game} />;
    default:
      return null;
  }
}

function Interrupted({ game }: { game: Game }) {
  const interruption = game.interruption.value;
  return (
    interruption && (
      <Splash title={interruption.title}>
        <p class="muted" role="alert">
          <Formatted text={interruption.detail} />
        </p>
        <div class="spinner" />
        <button class="button" onClick={() => game.client.close()}>
          Give up
        </button>
      </Splash>
    )
  );
}

function Shortcut({
  icon,
  label,
  keyName,
  act,
}: {
  icon: IconName;
  label: string;
  keyName: string;
  act(): void;
}) {
  return (
    <button
      aria-label={label}
      aria-keyshortcuts={keyName}
      onClick={(event) => {
        // Otherwise Enter and Space would press it again, in place of chatting and flying.
        event.currentTarget.blur();
        act();
      }}
    >
      <Icon name={icon} />
      <span>{label}</span>
      <kbd>{keyName}</kbd>
    </button>
  );
}

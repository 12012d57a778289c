import { useLayoutEffect, useRef } from "preact/hooks";
import { Formatted } from "../../shared/formatted";
import type { TimedList } from "../../shared/timed-list";
import type { Game } from "../game";
import { TICK_MS, type Notices } from "./notice-state";

export function Title({ notices }: { notices: Notices }) {
  return (
    <div class="title" role="status" aria-label="Title">
      {notices.title.entries.value.map(
        ({ key, value: { text, subtitle, fadeIn, stay, fadeOut } }) => (
          <div
            key={key}
            style={{
              animationDuration: `${fadeIn * TICK_MS}ms, ${fadeOut * TICK_MS}ms`,
              animationDelay: `0s, ${(fadeIn + stay) * TICK_MS}ms`,
            }}
          >
            <strong>
              <Formatted text={text} />
            </strong>
            <Formatted text={subtitle} />
          </div>
        ),
      )}
    </div>
  );
}

/** A tip or a popup. */
export function NoticeLine({ label, lines }: { label: string; lines: TimedList<string> }) {
  const text = lines.entries.value[0]?.value;
  return (
    <div class="notice-line" role="status" aria-label={label}>
      {text && <Formatted text={text} />}
    </div>
  );
}

/** What must be read even with a form or a menu open, such as why a purchase failed. */
export function AboveDialogs({ game }: { game: Game }) {
  const { notices } = game;
  const layer = useRef<HTMLDivElement>(null);
  const [overlay, form, menu] = [game.overlay.value, game.form.value, game.inventory.menu.value];
  const echo = (overlay === "form" || overlay === "window") && notices.chat.entries.value[0]?.value;
  // Of dialogs and popovers, the last to be shown is on top.
  useLayoutEffect(() => {
    layer.current!.togglePopover(false);
    layer.current!.togglePopover(true);
  }, [overlay, form, menu]);
  return (
    <div ref={layer} class="above-dialogs" popover="manual">
      <div class="toasts" role="status" aria-label="Notices">
        {notices.toasts.entries.value.map(({ key, value: { text, body } }) => (
          <div key={key} class="toast">
            <strong>
              <Formatted text={text} />
            </strong>
            <span class="muted">
              <Formatted text={body} />
            </span>
          </div>
        ))}
      </div>
      {echo && (
        <p class="notice-line echo">
          <Formatted text={echo} />
        </p>
      )}
    </div>
  );
}

import { Formatted } from "../../shared/formatted";
import type { TimedList } from "../../shared/timed-list";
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

export function Toasts({ notices }: { notices: Notices }) {
  return (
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
  );
}

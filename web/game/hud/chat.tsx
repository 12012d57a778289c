import { stripColors, type TextSpan } from "pailkit/client";
import { CommandLine } from "../../shared/command-line";
import { useFollowEnd } from "../../shared/follow-end";
import { Formatted } from "../../shared/formatted";
import type { Chat } from "./chat-state";

/** Closed, it shows new lines for a while. Open, it shows them all, above the command line. */
export function ChatPanel({ chat }: { chat: Chat }) {
  const open = chat.open.value;
  const follow = useFollowEnd<HTMLDivElement>();
  const close = () => (chat.open.value = false);
  return (
    <section
      class={open ? "chat open" : "chat"}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <div {...follow} class="chat-lines" role="log" aria-label="Chat" tabIndex={open ? 0 : -1}>
        {chat.lines.value.map(({ key, spans }) => (
          <p key={key}>
            {spans.map((span) => (
              <Span span={span} chat={chat} tabIndex={open ? 0 : -1} />
            ))}
          </p>
        ))}
      </div>
      {open && (
        <CommandLine
          line={chat.draft}
          history={chat.history}
          autoFocus
          label="Message or command"
          placeholder="Say something, or type / for a command"
          complete={(line) => (line.startsWith("/") ? chat.client.complete(line) : null)}
          onSubmit={(line) => chat.submit(line)}
        />
      )}
    </section>
  );
}

function Span({
  span: { text, click, hover },
  chat,
  tabIndex,
}: {
  span: TextSpan;
  chat: Chat;
  tabIndex: number;
}) {
  const content = <Formatted text={text} />;
  const title = hover && stripColors(hover);
  if (!click) return <span title={title}>{content}</span>;
  const { action, value } = click;
  if (action === "open_url") {
    if (!/^https?:\/\//i.test(value)) return content;
    return (
      <a
        class="chat-action"
        href={value}
        target="_blank"
        rel="noopener noreferrer"
        title={title ?? value}
        tabIndex={tabIndex}
      >
        {content}
      </a>
    );
  }

  function act() {
    if (action === "run_command") chat.submit(value.startsWith("/") ? value : `/${value}`);
    else if (action === "suggest_command") chat.begin(value);
    // Only a secure page has a clipboard. Elsewhere the text is put where it can be copied by hand.
    else if (isSecureContext) navigator.clipboard.writeText(value).catch(() => chat.begin(value));
    else chat.begin(value);
  }
  return (
    <button class="chat-action" title={title ?? value} tabIndex={tabIndex} onClick={act}>
      {content}
    </button>
  );
}

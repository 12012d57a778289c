import type { Signal } from "@preact/signals";
import type { Completions } from "pailkit/client";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Formatted } from "./formatted";
import { Icon } from "./icon";
import type { LineHistory } from "./line-history";
import "./command-line.css";

interface CommandLineProps {
  line: Signal<string>;
  history: LineHistory;
  label: string;
  placeholder: string;
  /** Null for a line that is not a command. */
  complete(line: string): Promise<Completions> | null;
  /** Gets the trimmed line, which may be empty. */
  onSubmit(line: string): void;
  /** Whether it takes the focus when it appears. */
  autoFocus: boolean;
}

/** Gathers a burst of keys into one request, so that fast typing stays within the rate limit. */
const TYPING_PAUSE_MS = 40;
const USAGE_LINES = 5;

/** An input with history, and with suggestions and usage that follow what is typed. */
export function CommandLine(props: CommandLineProps) {
  const { line, history } = props;
  const input = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLUListElement>(null);
  const listId = useId();
  const [help, setHelp] = useState<(Completions & { line: string }) | null>(null);
  const [chosen, setChosen] = useState(-1);
  const suggestions = help?.suggestions ?? [];
  const usage = help?.usage?.slice(0, USAGE_LINES) ?? [];

  useLayoutEffect(() => {
    if (props.autoFocus) input.current!.focus();
    // A click elsewhere may have filled in the line.
  }, [line.value]);
  useLayoutEffect(() => {
    list.current!.children[chosen]?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  useEffect(() => {
    const asked = line.value;
    let current = true;
    const timer = setTimeout(async () => {
      // Help is a convenience: if the connection is lost, the page says so elsewhere.
      const answer = history.browsing ? null : await props.complete(asked)?.catch(() => null);
      if (!current) return;
      setHelp(answer ? { ...answer, line: asked } : null);
      setChosen(-1);
    }, TYPING_PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [line.value]);

  function accept(from: Completions & { line: string }, index: number) {
    const suggestion = from.suggestions[index];
    if (!suggestion) return;
    line.value = from.line.slice(0, from.start) + suggestion.text;
    setChosen(-1);
    input.current!.focus();
  }

  /** Tab may come before the answer for the last key does, and must not complete an older line. */
  async function acceptFirst() {
    const asked = line.value;
    const answer = help?.line === asked ? help : await props.complete(asked)?.catch(() => null);
    if (answer && line.value === asked) accept({ ...answer, line: asked }, 0);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.isComposing) return;
    const up = event.key === "ArrowUp";
    if (up || event.key === "ArrowDown") {
      const count = history.browsing ? 0 : suggestions.length;
      if (count === 0) line.value = history.step(up ? 1 : -1, line.value);
      else setChosen(up ? (Math.max(chosen, 0) + count - 1) % count : (chosen + 1) % count);
    } else if ((event.key === "Tab" || event.key === "Enter") && help && chosen >= 0) {
      accept(help, chosen);
    } else if (event.key === "Tab" && !event.shiftKey && line.value !== "") {
      void acceptFirst();
    } else if (event.key === "Escape") {
      setHelp(null);
    } else {
      return;
    }
    event.preventDefault();
  }

  function onSubmit(event: Event) {
    event.preventDefault();
    const text = line.value.trim();
    if (text !== "") history.add(text);
    line.value = "";
    setHelp(null);
    props.onSubmit(text);
  }

  return (
    <form class="command-line" onSubmit={onSubmit}>
      <div class="command-help" hidden={suggestions.length + usage.length === 0}>
        <ul ref={list} id={listId} class="suggestions" role="listbox" aria-label="Suggestions">
          {suggestions.map(({ text, tooltip }, index) => (
            <li
              id={`${listId}-${index}`}
              role="option"
              aria-selected={index === chosen}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => accept(help!, index)}
            >
              <code>{text}</code>
              {tooltip && (
                <span class="muted">
                  <Formatted text={tooltip} />
                </span>
              )}
            </li>
          ))}
        </ul>
        {usage.length > 0 && (
          <div class="usage" role="note" aria-label="Usage">
            {usage.map((text) => (
              <code>{text}</code>
            ))}
          </div>
        )}
      </div>
      <input
        ref={input}
        class="input"
        role="combobox"
        aria-label={props.label}
        aria-autocomplete="list"
        aria-controls={listId}
        aria-expanded={suggestions.length > 0}
        aria-activedescendant={chosen >= 0 ? `${listId}-${chosen}` : undefined}
        placeholder={props.placeholder}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="send"
        value={line.value}
        onKeyDown={onKeyDown}
        onInput={(event) => {
          history.rewind();
          setChosen(-1);
          line.value = event.currentTarget.value;
        }}
      />
      <button class="button primary" aria-label="Send">
        <Icon name="send" />
      </button>
    </form>
  );
}

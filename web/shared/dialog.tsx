import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Formatted } from "./formatted";
import { Icon } from "./icon";

interface DialogProps {
  /** May hold `§` codes. */
  title: string;
  class?: string;
  onClose(): void;
  /** A press on the page behind the dialog. */
  onOutside?(event: PointerEvent): void;
  children: ComponentChildren;
}

const FIRST_CONTROL = ".dialog-body :is(input, select, button):not([tabindex='-1'])";

/** A modal that is open for as long as it is rendered. It keeps the focus, and Escape closes it. */
export function Dialog({ title, class: extra = "", onClose, onOutside, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const touched = useRef(false);

  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    element.querySelector<HTMLElement>(FIRST_CONTROL)?.focus({ preventScroll: true });
    // Closing, unlike removal, hands the focus back to where it was.
    return () => element.close();
  }, []);

  function onPointerDown(event: PointerEvent) {
    touched.current = true;
    if (event.target !== dialog.current) return;
    const { left, right, top, bottom } = dialog.current!.getBoundingClientRect();
    const { clientX: x, clientY: y } = event;
    if (x < left || x > right || y < top || y > bottom) onOutside?.(event);
  }

  return (
    <dialog
      ref={dialog}
      class={`dialog ${extra}`}
      aria-labelledby={heading}
      onPointerDown={onPointerDown}
      // The tap or the held key that led to this dialog must not answer it too.
      onClickCapture={(event) => {
        if (touched.current || !(event instanceof PointerEvent) || event.pointerType !== "touch")
          return;
        event.preventDefault();
        event.stopPropagation();
      }}
      onKeyDownCapture={(event) => {
        if (
          event.repeat &&
          (event.key === "Enter" ||
            (event.key === " " && event.target instanceof HTMLButtonElement))
        )
          event.preventDefault();
      }}
      onCancel={(event) => {
        event.preventDefault();
        onClose();
      }}
    >
      <header>
        <h2 id={heading}>
          <Formatted text={title} />
        </h2>
        <button type="button" class="icon-button" aria-label="Close" onClick={onClose}>
          <Icon name="close" />
        </button>
      </header>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}

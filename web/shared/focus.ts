/** A `ref` that gives its element the focus. `autofocus` works only once for each page load. */
export function takeFocus(element: HTMLElement | null): void {
  element?.focus();
}

import { useLayoutEffect, useRef } from "preact/hooks";

/** Props that keep a list scrolled to its end, except while the reader has scrolled up. */
export function useFollowEnd<E extends HTMLElement>() {
  const ref = useRef<E>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current && ref.current) ref.current.scrollTop = ref.current.scrollHeight;
  });
  return {
    ref,
    onScroll() {
      const { scrollHeight, scrollTop, clientHeight } = ref.current!;
      following.current = scrollHeight - scrollTop - clientHeight < 24;
    },
  };
}

import { signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const NEAR_PIXELS = 24;

/** The reader is at the end, and stays there as the transcript grows. */
export const following = signal(true);

/**
 * Keeps a scroller at its end while `following`, and otherwise keeps the reader's place when `firstKey` changes, as it
 * does when older entries are put above. Not every browser anchors scrolling by itself.
 */
export function useScroll(firstKey: number | undefined): RefObject<HTMLElement | null> {
  const scroller = useRef<HTMLElement>(null);
  const anchor = useRef<{ element: HTMLElement; top: number } | undefined>(undefined);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    let lastTop = 0;
    let lastWidth = 0;
    const follow = (): void => {
      // A move upwards may not have been reported yet.
      track();
      if (following.peek()) element.scrollTop = element.scrollHeight;
      lastTop = element.scrollTop;
    };
    const track = (): void => {
      const { scrollTop, scrollHeight, clientHeight, clientWidth } = element;
      if (clientHeight === 0) return;
      // At a new width the text flows afresh, and the browser moves the place by itself.
      if (clientWidth !== lastWidth) [lastTop, lastWidth] = [scrollTop, clientWidth];
      const left = scrollHeight - scrollTop - clientHeight;
      if (scrollTop < lastTop && left > 1) following.value = false;
      else if (scrollTop > lastTop && left < NEAR_PIXELS) following.value = true;
      lastTop = scrollTop;
    };
    const sizes = new ResizeObserver(follow);
    for (const each of [element, ...element.children]) sizes.observe(each);
    // When an entry goes, the browser scrolls back. Unless that is seen before the next comes, it looks like the reader's doing.
    const entries = new MutationObserver(track);
    for (const each of element.children) entries.observe(each, { childList: true });
    element.addEventListener("scroll", track);
    // What the reader opens should stay where it is.
    element.addEventListener("click", ({ target }) => {
      if (
        target instanceof Element &&
        target.closest("details:not([open]) > summary") &&
        element.scrollTop > 0
      )
        following.value = false;
    });
    const stop = following.subscribe((on) => {
      if (on) element.scrollTop = element.scrollHeight;
    });
    return () => {
      sizes.disconnect();
      entries.disconnect();
      stop();
    };
  }, []);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    if (following.peek()) element.scrollTop = element.scrollHeight;
    else if (anchor.current?.element.isConnected)
      element.scrollTop += anchor.current.element.offsetTop - anchor.current.top;
  }, [firstKey]);

  // Measured before this drawing reaches the document.
  const drawnKey = useRef(firstKey);
  if (drawnKey.current !== firstKey) {
    const element = scroller.current?.querySelector("article");
    anchor.current = element ? { element, top: element.offsetTop } : undefined;
    drawnKey.current = firstKey;
  }
  return scroller;
}

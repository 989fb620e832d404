import { useEffect, useMemo, useState } from "preact/hooks";

const DELAY_MS = 600;

/**
 * False for a moment after `subject` appears or changes, so that a click that was on its way to something else is no
 * answer to it. Without a subject it is always true.
 */
export function useClickable(subject: string | undefined): boolean {
  // An object, so that a subject that comes back waits again.
  const shown = useMemo(() => ({}), [subject]);
  const [enabledFor, setEnabledFor] = useState<object>();
  useEffect(() => {
    if (subject === undefined) return;
    const timer = setTimeout(() => setEnabledFor(shown), DELAY_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  return subject === undefined || enabledFor === shown;
}

/** Drops the second click of a double click if the first put another control under the pointer. */
export function guardDoubleClicks(): void {
  let first: Element | null = null;
  const check = (event: MouseEvent): void => {
    const control = event.target instanceof Element ? event.target.closest("button, a") : null;
    if (event.detail <= 1) first = control;
    else if (control && control !== first) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  addEventListener("click", check, { capture: true });
}

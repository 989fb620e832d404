import { useEffect } from "preact/hooks";

export function useWindowEvent(type: keyof WindowEventMap, listener: () => void): void {
  useEffect(() => {
    addEventListener(type, listener);
    return () => removeEventListener(type, listener);
  }, [type, listener]);
}

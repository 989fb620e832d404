import type { WireTurn } from "@mnemo/ipc-protocol";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { lazy } from "../../app/lazy.js";
import { Button } from "../../ui/index.js";

const Recalled = lazy(() => import("../../memory/recalled.js"));

/** Under a logged reply: opens the turns that were looked up for it. */
export function RecalledButton({ turn: { recalled } }: { turn: WireTurn }): JSX.Element | null {
  const [open, setOpen] = useState(false);
  if (!recalled?.length) return null;
  return (
    <>
      <Button small kind="quiet" icon="memory" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {recalled.length} recalled
      </Button>
      {open && <Recalled ids={recalled} onClose={() => setOpen(false)} />}
    </>
  );
}

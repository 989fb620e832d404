import type { Store } from "@mnemo/home";
import { eraseUploads, uploadsHolding } from "./erase.js";

/** What `uploadHistory` keeps. Pass these to `forgetTurns`, and it deletes each uploaded document that holds a turn. */
export const uploadStores: readonly Store[] = [
  { name: "collection.json", forget: "skip" },
  {
    name: "uploads/",
    forget: {
      findCopies: ({ home, ids }) =>
        uploadsHolding(home, ids).map((text) => ({ kind: "uploaded document", text })),
      eraseCopies: ({ home, settings, ids }) => eraseUploads(home, settings.current, ids),
    },
  },
];

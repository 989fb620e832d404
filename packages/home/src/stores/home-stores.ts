import { statSync } from "node:fs";
import * as z from "zod";
import { jsonlStore, type Store } from "./store.js";

/** Spoken turns that wait for a hearth, in the log's format, each with the host of the hearth that it is meant for. */
export const unsentStore = jsonlStore({
  name: "unsent.jsonl",
  schema: z.looseObject({
    id: z.string(),
    role: z.enum(["user", "agent"]),
    text: z.string(),
    interrupted: z.boolean().optional(),
    person: z.string().optional(),
    host: z.string(),
  }),
  removeWhenEmpty: true,
  forget: { line: "unsent turn", link: "copy" },
  backup: "before_log",
});

/** This package's files, and those that the hearth's launcher, frontends and gateways write and forgetting must know. */
export const homeStores: readonly Store[] = [
  unsentStore,
  { name: "config.toml", forget: "report", backup: "redact" },
  { name: "secrets.env", forget: "report", backup: "secret" },
  { name: "gateway.json", movedTo: (home) => home.gateways, forget: "report", backup: "secret" },
  { name: "accounts.json", forget: "skip", backup: "secret" },
  { name: "tls.pem", forget: "skip", backup: "secret" },
  { name: "pairing.json", forget: "skip", backup: "secret" },
  { name: "format.json", forget: "skip", restore: "replace" },
  { name: "welcomed", forget: "skip", restore: "replace" },
  { name: "hearth.json", forget: "skip", backup: "skip" },
  { name: "cloudflared.yml", forget: "report", backup: "skip" },
  // A restore must not sign a revoked browser in again.
  { name: "browsers/", forget: "skip", backup: "skip" },
  { name: "web.json", forget: "skip", backup: "skip" },
  {
    name: "hearth.log",
    forget: {
      line: "diagnostic line",
      blank: true,
      order: "last",
      paths: (home) =>
        [home.path("hearth.log"), home.env.MNEMO_HEARTH_LOG_PATH]
          .flatMap((path) => (path ? [path, `${path}.1`] : []))
          .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile()),
    },
    backup: "skip",
  },
];

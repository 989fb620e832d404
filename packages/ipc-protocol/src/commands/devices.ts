import * as z from "zod";
import { label, optional } from "../fields.js";
import { defineCommand } from "./define.js";

export const deviceCommands = [
  defineCommand("pair", {
    description: "Makes a pairing code.",
    access: "host",
    input: {
      person: optional(label),
      device: optional(label),
      address: optional(z.string().regex(/^\S{1,253}$/)).describe(
        "Put in the code, in place of the hearth's own.",
      ),
    },
    result: z.object({
      code: z.string(),
      hosts: z.array(z.string()),
      port: z.int(),
      fingerprint: z.string().describe("The certificate's SHA-256, in hex."),
      expires: z.string(),
    }),
  }),
  defineCommand("devices", {
    description: "Lists the paired devices, after revoking the one named.",
    access: "host",
    input: { revoke: optional(z.string()) },
    result: z.object({
      devices: z.array(
        z.object({
          name: z.string(),
          person: z.string().optional(),
          paired: z.string(),
          seen: z.string().optional().describe("When it last connected."),
          connections: z.int(),
        }),
      ),
    }),
  }),
  defineCommand("unpair", {
    description: "Revokes the device that sends it.",
    access: "device",
    input: {},
    result: z.object({}),
  }),
];

import { hostname } from "node:os";
import { type Home, knownSecrets, loadSettings, Redactor, userHomeOf } from "@mnemo/home/internal";
import { userName } from "../service/systemd.js";

const LOOPBACK = /^(localhost|127(\.\d+){3}|0\.0\.0\.0|\[?::1\]?)(:\d+)?$/;
const WEB_ADDRESS = /\b((?:http|ws)s?:\/\/)(?:[^\s/@]*@)?([^\s/?#"'`]*[^\s/?#"'`.,:;)])(\S*[^\s.,:;)"'`])?/g;
const IP_ADDRESS = /\b\d{1,3}(\.\d{1,3}){3}\b|\[[\da-f]*:[\da-f:]+\]/gi;

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const userFolder = (home: Home): string => userHomeOf(home.env).replace(/\/+$/, "");

/** Takes out secrets, addresses beyond loopback, `hosts`, and the names of the user and the machine. */
export function makeScrubber(home: Home, hosts: string[]): (text: string) => string {
  let secrets: string[] = [];
  try {
    secrets = knownSecrets(home, loadSettings(home));
  } catch {
    // With broken settings nothing is contacted, so no message can have a secret in it.
  }
  const redactor = new Redactor(secrets);
  const folder = (path: string): RegExp => new RegExp(path ? `${literal(path)}(?![\\w-])` : "(?!)", "g");
  // A machine called `hearth` must not take that word out of every sentence.
  const names = [...hosts, hostname()].filter((host) => !LOOPBACK.test(host)).map(literal);
  const host = (name: string): string =>
    name.includes(".") ? name : `(?<=ENOTFOUND |EAI_AGAIN )${name}|${name}(?=:\\d)`;
  return (text) =>
    redactor
      .redact(text)
      .replace(WEB_ADDRESS, (_, scheme: string, at: string) => scheme + (LOOPBACK.test(at) ? at : "HOST"))
      .replace(new RegExp(names.map(host).join("|") || "(?!)", "gi"), "HOST")
      .replace(IP_ADDRESS, (address) => (LOOPBACK.test(address) ? address : "HOST"))
      .replace(folder(userFolder(home)), "~")
      .replace(folder(home.dir), "$$MNEMO_HOME")
      .replace(
        new RegExp(`(?<=/(?:home|Users|media)/)(?:[^/\\s]+(?=/)|${literal(userName())})`, "g"),
        "USER",
      );
}

/** The hosts in whatever URLs a configuration holds. */
export const hostsIn = (configuration: unknown): string[] =>
  [...JSON.stringify(configuration).matchAll(/:\/\/(?:[^\s/@"]*@)?([\w.-]+)/g)].flatMap(
    ([, host]) => host ?? [],
  );

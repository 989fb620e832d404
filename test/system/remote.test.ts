import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readPairing, readSecrets } from "@mnemo/home/internal";
import { execa } from "execa";
import { expect, it } from "vitest";
import { eventually, installation, installationWithXai, MAIN } from "../support/mnemo.js";
import { canMakeNamespaces, twoMachines } from "../support/namespaces.js";

const GATED_XAI = fileURLToPath(new URL("../support/gated-xai.ts", import.meta.url));

function installOn(machine, variables = {}) {
  const { env, ...rest } = installation(variables);
  const run = (...words) => {
    const child = machine.node([MAIN, ...words], { env, extendEnv: false, stdin: "ignore" });
    const shown = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (shown[name] += chunk));
    return Object.assign(child, { shown });
  };
  return { ...rest, run };
}

it("pairs across a network, and resumes a reply after a partition", { timeout: 120_000 }, async ({
  skip,
}) => {
  skip(!canMakeNamespaces(), "making network namespaces needs iproute2 and CAP_SYS_ADMIN");
  const network = twoMachines();
  const replies = [
    ["One, ", "two, ", "three, ", "four."],
    ["Never ", "ending."],
  ];
  const model = network.host.node(["--import", "tsx", GATED_XAI, JSON.stringify(replies)], {});
  const host = installOn(network.host, JSON.parse(String(await once(model.stdout, "data"))));
  const guest = installOn(network.guest);
  writeFileSync(guest.home.config, "[hearth]\nquiet_seconds = 0.5\n");
  const hearth = host.run("hearth", "--host", "0.0.0.0");
  const { port } = await host.listening();
  await eventually(() => expect(hearth.shown.stderr).toContain("unencrypted"));
  const connections = async () => JSON.parse((await host.run("devices", "--json")).stdout)[0].connections;

  const code = await host.run("pair", "--person", "Ana");
  const joined = await guest.run("pair", code.stdout, "--name", "laptop");
  for (const { stderr } of [code, joined]) expect(stderr).toContain("sees the whole conversation");

  // The first partition ends while the reply runs, and the second after it.
  const asking = guest.run("-p", "Count the sheep", "--person", "Bo");
  await eventually(() => expect(asking.shown.stdout).toBe("One, "));
  network.cut();
  model.stdin.write("\n");
  await eventually(async () => expect(await connections()).toBe(0));
  expect(asking.shown.stdout).toBe("One, ");
  network.mend();
  await eventually(() => expect(asking.shown.stdout).toBe("One, two, "));
  network.cut();
  model.stdin.write("\n\n");
  await eventually(async () => expect(await connections()).toBe(0));
  network.mend();
  expect(await asking).toMatchObject({ exitCode: 0, stdout: "One, two, three, four." });
  expect(host.turns()).toMatchObject([
    { text: "Count the sheep", person: "Ana" },
    { text: "One, two, three, four." },
  ]);

  expect((await guest.run("memory", "search", "sheep")).stdout).toMatch(/Ana .*\n {2}Count the sheep/);
  expect(await guest.run("notify", "The kettle boiled")).toMatchObject({ exitCode: 0, stderr: "" });
  expect([host, guest].map(({ home }) => existsSync(home.path("inbox.jsonl")))).toEqual([true, false]);

  const plainly = (APP_AUTH_TOKEN) =>
    installOn(network.guest, {
      MNEMO_HEARTH_HOST: network.host.address,
      MNEMO_HEARTH_PORT: `${port}`,
      APP_AUTH_TOKEN,
    }).run("hearth", "status");
  const plain = await plainly(readSecrets(host.home).APP_AUTH_TOKEN);
  expect(plain).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("plain TCP") });
  expect((await plainly(readPairing(guest.home).token)).stderr).toContain("wrong token");

  const revoked = guest.run("-p", "Go on");
  await eventually(() => expect(revoked.shown.stdout).toBe("Never "));
  await host.run("devices", "revoke", "laptop");
  expect(await revoked).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("has been revoked") });
  await guest.run("unpair");
  expect(readPairing(guest.home)).toBeUndefined();
});

it("lets a paired device with no key of its own make a call", { timeout: 60_000 }, async () => {
  const [host, guest] = [await installationWithXai(), installation()];
  await guest.run(["pair", (await host.run(["pair", "--person", "Ana"])).stdout]);
  const [input, output] = [guest.home.path("in.wav"), guest.home.path("out.wav")];
  await execa`espeak-ng -w ${input} ${"Which tea?"}`;
  host.xai.voice.script({ user: "Which tea?", reply: "Green tea.", audioMs: 200 });
  expect(await guest.run(["voice", "--input", input, "--output", output, "--person", "Bo"])).toMatchObject({
    exitCode: 0,
  });
  expect(host.turns()).toMatchObject([
    { text: "Which tea?", mode: "voice", person: "Ana" },
    { text: "Green tea." },
  ]);
  expect(guest.turns()).toEqual([]);
});

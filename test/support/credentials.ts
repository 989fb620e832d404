import { createHash, generateKeyPairSync } from "node:crypto";

// Made up, and put together at run time so that no scanner finds a token in the repository.

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

function random(length: number, alphabet = `${LETTERS}0123456789`): string {
  const bytes = createHash("shake256", { outputLength: length }).update(`${length}`).digest();
  return [...bytes].map((byte) => alphabet[byte % alphabet.length]).join("");
}

export const TOKENS = {
  github: `ghp_${random(36)}`,
  githubFineGrained: `github_pat_${random(82)}`,
  gitlab: `glpat-${random(20)}`,
  npm: `npm_${random(36)}`,
  slack: `xoxb-${random(12, "0123456789")}-${random(24)}`,
  huggingFace: `hf_${random(34, LETTERS)}`,
  anthropic: `sk-ant-api03-${random(93)}AA`,
  openRouter: `sk-or-v1-${random(64, "0123456789abcdef")}`,
  xai: `xai-${random(80)}`,
  stripe: `sk_live_${random(24)}`,
  google: `AIza${random(35)}`,
  awsId: `AKIA${random(16, LETTERS.toUpperCase())}`,
  jwt: `eyJ${random(17)}.eyJ${random(40)}.${random(43)}`,
};

export const AWS_SECRET = random(40);

export const privateKey = (): string =>
  String(
    generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ type: "pkcs8", format: "pem" }),
  );

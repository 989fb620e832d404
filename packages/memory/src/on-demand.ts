// A hearth must not pay for these until they are used.

export const forgetTurns: typeof import("./forget/forget.js").forgetTurns = async (...given) =>
  (await import("./forget/forget.js")).forgetTurns(...given);

export const forgetAgain: typeof import("./forget/again.js").forgetAgain = async (...given) =>
  (await import("./forget/again.js")).forgetAgain(...given);

export async function loadProbes() {
  const { probeAnchor, probeEmbedder, probeIndex, probeQdrant } = await import("./probes.js");
  return { probeAnchor, probeEmbedder, probeIndex, probeQdrant };
}

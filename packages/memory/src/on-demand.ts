// A hearth must not pay for these until they are used. Some bring ZIP, JSON and HTTP libraries with them.

export const forgetTurns: typeof import("./forget/forget.js").forgetTurns = async (...given) =>
  (await import("./forget/forget.js")).forgetTurns(...given);

export const forgetAgain: typeof import("./forget/again.js").forgetAgain = async (...given) =>
  (await import("./forget/again.js")).forgetAgain(...given);

export const importHistory: typeof import("./import/import.js").importHistory = async (...given) =>
  (await import("./import/import.js")).importHistory(...given);

export const importApart: typeof import("./import/apart.js").importApart = async (...given) =>
  (await import("./import/apart.js")).importApart(...given);

export const exportHistory: typeof import("./export/export.js").exportHistory = async (...given) =>
  (await import("./export/export.js")).exportHistory(...given);

export const uploadHistory: typeof import("./upload/upload.js").uploadHistory = async (...given) =>
  (await import("./upload/upload.js")).uploadHistory(...given);

export async function loadProbes() {
  const { probeAnchor, probeEmbedder, probeIndex, probeQdrant } = await import("./probes.js");
  return { probeAnchor, probeEmbedder, probeIndex, probeQdrant };
}

// The public API, and what only mnemo's own packages need. The latter may change in any release.

export { describeImport } from "./import/describe.js";
export { importInWorker } from "./import/in-worker.js";
export * from "./index.js";
export { collectionOf } from "./upload/collection.js";

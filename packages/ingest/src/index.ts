export { describeImport } from "./import/describe.js";
export { importInWorker } from "./import/in-worker.js";
export type { ImportReport } from "./import/report.js";
export { exportHistory, importHistory, uploadHistory } from "./on-demand.js";
export { collectionOf } from "./upload/collection.js";
export { uploadStores } from "./upload/store.js";

export { exportHistory } from "./export/export.js";
export { describeImport } from "./import/describe.js";
export { importHistory } from "./import/import.js";
export { importInWorker } from "./import/in-worker.js";
export type { ImportReport } from "./import/report.js";
export { collectionOf } from "./upload/collection.js";
export { uploadStores } from "./upload/store.js";
export { uploadHistory } from "./upload/upload.js";

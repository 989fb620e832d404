export type { ImportReport } from "./import/report.js";
export { exportHistory, importHistory, uploadHistory } from "./on-demand.js";
export { uploadStores } from "./upload/store.js";

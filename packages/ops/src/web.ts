export { WebHost } from "./web/host.js";
export type { ServedPage, ServeOptions } from "./web/serve.js";

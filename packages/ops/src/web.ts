export { WebHost } from "./web/host.js";

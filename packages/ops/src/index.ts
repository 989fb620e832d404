export * from "./light.js";
export { installService, listServices, printService, uninstallService } from "./service/manage.js";
export { HEARTH, type Launcher, type Service } from "./service/service.js";

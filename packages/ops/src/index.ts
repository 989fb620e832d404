export { openDaemonLog } from "./log.js";
export {
  backUp,
  callServer,
  checkBackup,
  examine,
  restore,
  runGateway,
  serveHub,
  servePresence,
  surveyServers,
} from "./on-demand.js";
export { enterService } from "./service/enter.js";
export { installService, listServices, printService, uninstallService } from "./service/manage.js";
export { HEARTH, type Launcher, type Service } from "./service/service.js";

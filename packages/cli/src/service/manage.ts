import { resolve } from "node:path";
import { locateHome, openHome } from "@mnemo/home";
import {
  installService,
  type Launcher,
  listServices,
  printService,
  type Service,
  uninstallService,
} from "@mnemo/ops";
import { print, printJson, tell } from "@mnemo/terminal/output";

const launcher = (): Launcher => ({
  node: process.execPath,
  script: resolve(String(process.argv[1])),
  folder: process.cwd(),
});

export const install = (service: Service): Promise<void> =>
  installService(openHome(), service, launcher(), tell);

export const show = (service: Service, options: { launchd?: boolean }): void =>
  print(printService(locateHome(), service, launcher(), options).trimEnd());

export const uninstall = (name: string): void => uninstallService(locateHome(), name, tell);

export function list({ json }: { json?: boolean }): void {
  const services = listServices(locateHome());
  const width = Math.max(0, ...services.map(({ name }) => name.length));
  const rows = services.map(({ name, state, unit }) => `${name.padEnd(width)}  ${state.padEnd(10)}  ${unit}`);
  if (json) printJson(services);
  else if (rows.length > 0) print(rows.join("\n"));
  else tell("No services are installed.");
}

import { enterService } from "@mnemo/ops/light";
import { tell } from "@mnemo/terminal/output";

export const enter = (): Promise<void> => enterService(process.env, tell);

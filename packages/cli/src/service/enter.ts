import { enterService } from "@mnemo/ops/internal/light";
import { tell } from "@mnemo/terminal/output";

export const enter = (): Promise<void> => enterService(process.env, tell);

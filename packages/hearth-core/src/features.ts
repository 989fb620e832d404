import type { Feature } from "./core/feature/feature.js";
import { anchor } from "./features/anchor/feature.js";
import { audit } from "./features/audit/feature.js";
import { builtinTools } from "./features/builtin-tools/feature.js";
import { control } from "./features/control/feature.js";
import { devices } from "./features/devices/feature.js";
import { files } from "./features/files/feature.js";
import { forget } from "./features/forget/feature.js";
import { frontendTools } from "./features/frontend-tools/feature.js";
import { history } from "./features/history/feature.js";
import { importing } from "./features/import/feature.js";
import { inbox } from "./features/inbox/feature.js";
import { mcp } from "./features/mcp/feature.js";
import { memory } from "./features/memory/feature.js";
import { models } from "./features/models/feature.js";
import { noModel } from "./features/no-model/feature.js";
import { permissions } from "./features/permissions/feature.js";
import { recipes } from "./features/recipes/feature.js";
import { subagents } from "./features/subagents/feature.js";
import { timers } from "./features/timers/feature.js";
import { usage } from "./features/usage/feature.js";
import { voice } from "./features/voice/feature.js";

/** Everything that plugs into the core. A model is given their tools and notes in this order. */
export const features: readonly Feature[] = [
  memory,
  inbox,
  anchor,
  builtinTools,
  subagents,
  recipes,
  timers,
  mcp,
  frontendTools,
  voice,
  audit,
  control,
  devices,
  files,
  forget,
  history,
  importing,
  models,
  noModel,
  permissions,
  usage,
];

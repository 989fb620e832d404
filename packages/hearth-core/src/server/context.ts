import type { Conversation } from "../conversation/conversation.js";
import type { Devices } from "../devices/devices.js";
import type { Forgetter } from "../forget/forgetter.js";
import type { RecipeBoard } from "../recipes/board.js";
import type { Services } from "../services.js";
import type { Calls } from "../voice/calls.js";
import type { OwnGateways } from "../workbench/own-gateways.js";
import type { Frontends } from "./frontends.js";
import type { Warnings } from "./warnings.js";

/** The running hearth, as the code that serves a frontend sees it. */
export interface ServerContext extends Services {
  calls: Calls;
  conversation: Conversation;
  devices: Devices;
  forgetter: Forgetter;
  frontends: Frontends;
  ownGateways: OwnGateways;
  recipes: RecipeBoard;
  version: string;
  started: Date;
  warnings: Warnings;
  stop(): void;
}

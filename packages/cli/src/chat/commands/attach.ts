import { MnemoError } from "@mnemo/home";
import { readAttachment } from "../input/attachments.js";
import { completePath, readPath } from "../input/paths.js";
import type { SlashCommand } from "./command.js";

const MOST_ATTACHMENTS = 16;

export const attach: SlashCommand = {
  name: "attach",
  argument: "PATH",
  summary: "Send an image or a text file with the next message",
  run(path, { session, home }) {
    const attachments = [...session.state.attachments, readAttachment(readPath(path, home.env))];
    if (attachments.length > MOST_ATTACHMENTS) {
      throw new MnemoError(`A message can carry ${MOST_ATTACHMENTS} files at most.`, {
        code: "too_many_attachments",
        hint: "Send these first.",
      });
    }
    session.dispatch({ type: "attachments", attachments });
  },
  complete: (typed, { home }) => completePath(typed, home.env),
};

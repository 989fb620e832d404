import type { Redactor } from "@mnemo/home";
import type { Approval, Origin } from "../user.js";
import { foldName, type Subject } from "./rule.js";
import type { JudgedCall } from "./verdict.js";

const UNSEEN = /[\u007f-\u009f\p{Cf}\p{Zl}\p{Zp}]/gu;

/** Still the same JSON, but nothing in it can hide or reorder what the user reads. */
const visibly = (json: string): string =>
  json.replace(UNSEEN, (character) =>
    character
      .split("")
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join(""),
  );

/** What the user is shown. `step` is set when a running call asks for more than its arguments said. */
export function approvalFor(
  call: JudgedCall,
  subject: Subject,
  about: {
    origin: Origin;
    suspect: string | undefined;
    composed?: boolean;
    step: boolean;
    redactor: Redactor;
  },
): Approval {
  const { origin, suspect, composed, step, redactor } = about;
  const { credential, placeholder, effect } = call.action;
  const name = /^[\w-]+$/.test(call.tool) ? call.tool : foldName(call.tool);
  const rule = subject.exact && (subject.exact === "*" ? name : `${name}(${subject.exact})`);
  const detail = JSON.stringify(call.arguments ?? {}, null, 2);
  const warning = [
    step && `This call now goes on to ${call.action.subject ?? "a further step"}.`,
    subject.warning,
    call.action.warning,
    credential &&
      `This file may hold passwords or keys${effect === "read" ? ", and what is read goes to the model's provider" : ""}.`,
    placeholder &&
      "The arguments have the text [redacted], which will be used as it stands and not as the secret.",
    composed &&
      "The model composed this address: neither you nor a result gave it. It may carry your data to the host.",
    suspect && `It may break your deny rule ${suspect}.`,
    redactor.redact(detail) !== detail && "The arguments hold one of your secrets.",
  ].filter(Boolean);
  return {
    kind: "tool",
    origin,
    name: redactor.redact(name),
    detail: visibly(redactor.redact(detail)),
    ...(call.action.diff && { diff: redactor.redact(call.action.diff) }),
    ...(warning.length > 0 && { warning: redactor.redact(warning.join(" ")) }),
    // An allow rule would not stop the question for these calls, and a secret must not be saved in one.
    ...(rule && !suspect && !composed && !placeholder && redactor.redact(rule) === rule && { rule }),
  };
}
